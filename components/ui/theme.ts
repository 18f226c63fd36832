import { useSyncExternalStore } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";

export type ThemeChoice = "system" | "light" | "dark";

export const useThemeChoice = create<{ choice: ThemeChoice }>()(
  persist((): { choice: ThemeChoice } => ({ choice: "system" }), { name: "viewproof.theme", version: 1 }),
);

const prefersDark = matchMedia("(prefers-color-scheme: dark)");

function applyChoice() {
  document.documentElement.dataset.theme = useThemeChoice.getState().choice;
}
applyChoice();
useThemeChoice.subscribe(applyChoice);

function subscribeToSystem(notify: () => void) {
  prefersDark.addEventListener("change", notify);
  return () => prefersDark.removeEventListener("change", notify);
}

export function useIsDark(): boolean {
  const { choice } = useThemeChoice();
  const systemIsDark = useSyncExternalStore(subscribeToSystem, () => prefersDark.matches);
  return choice === "system" ? systemIsDark : choice === "dark";
}
