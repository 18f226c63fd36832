import { useEffect, useEffectEvent } from "react";
import { chordOf } from "@/components/ui/keys";

/** Keys that work anywhere on the page but in a field, a menu or a dialog. One that is held down acts once. */
export function useKeys(actions: Record<string, (() => unknown) | undefined>): void {
  const handle = useEffectEvent((event: KeyboardEvent) => {
    const isTaken = (event.target as Element).closest('input, textarea, select, [role="menu"], [role="dialog"]');
    const act = actions[chordOf(event)];
    if (!act || isTaken || event.repeat || event.altKey || event.defaultPrevented) return;
    event.preventDefault();
    act();
  });
  useEffect(() => {
    addEventListener("keydown", handle);
    return () => removeEventListener("keydown", handle);
  }, []);
}
