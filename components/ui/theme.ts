import { create } from "zustand";
import { persist } from "zustand/middleware";
import { THEME_STORAGE_KEY } from "./theme-script";
import { useMedia } from "./use-media";

export type ThemeChoice = "system" | "light" | "dark";

export const useThemeChoice = create<{ choice: ThemeChoice }>()(
  persist((): { choice: ThemeChoice } => ({ choice: "system" }), { name: THEME_STORAGE_KEY, version: 1 }),
);

useThemeChoice.subscribe(({ choice }) => {
  document.documentElement.dataset.theme = choice;
});

export function useIsDark(): boolean {
  const { choice } = useThemeChoice();
  const systemIsDark = useMedia("(prefers-color-scheme: dark)");
  return choice === "system" ? systemIsDark : choice === "dark";
}
