import { type RefObject, useEffect, useEffectEvent } from "react";

/** Browsers differ on where these events land when the focus is not in a text field, so listen on the document. */
export function useClipboard(
  owner: RefObject<HTMLElement | null>,
  type: "copy" | "cut" | "paste",
  handle: (clipboard: DataTransfer) => void,
): void {
  const onEvent = useEffectEvent((event: ClipboardEvent) => {
    if (document.activeElement !== owner.current || !event.clipboardData) return;
    event.preventDefault();
    handle(event.clipboardData);
  });
  useEffect(() => {
    document.addEventListener(type, onEvent);
    return () => document.removeEventListener(type, onEvent);
  }, [type]);
}
