import { create } from "zustand";
import { persist } from "zustand/middleware";
import { useMedia } from "./use-media";

export type ThemeChoice = "system" | "light" | "dark";

export const useThemeChoice = create<{ choice: ThemeChoice }>()(
  persist((): { choice: ThemeChoice } => ({ choice: "system" }), { name: "viewproof.theme", version: 1 }),
);

function applyChoice() {
  document.documentElement.dataset.theme = useThemeChoice.getState().choice;
}
applyChoice();
useThemeChoice.subscribe(applyChoice);

export function useIsDark(): boolean {
  const { choice } = useThemeChoice();
  const systemIsDark = useMedia("(prefers-color-scheme: dark)");
  return choice === "system" ? systemIsDark : choice === "dark";
}
