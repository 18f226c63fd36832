import { useSyncExternalStore } from "react";

function subscribe(notify: () => void): () => void {
  addEventListener("hashchange", notify);
  return () => removeEventListener("hashchange", notify);
}

/** The file on show is in the address, so that it can be linked to. None is the overview. */
export function useOpenPath(): string {
  const hash = useSyncExternalStore(subscribe, () => location.hash);
  return new URLSearchParams(hash.slice(1)).get("file") ?? "";
}

export function linkTo(path: string): string {
  return path === "" ? "#overview" : `#file=${encodeURIComponent(path).replaceAll("%2F", "/")}`;
}
