import { useEffect } from "react";
import { chordOf } from "@/components/ui/keys";
import { useWorkspace } from "./state/context";
import { openPalette, openSearch } from "./state/navigation";
import { save } from "./state/saving";
import type { Workspace } from "./state/workspace";

const SHORTCUTS: Record<string, (workspace: Workspace) => void> = {
  "Mod+s": save,
  "Mod+Enter": ({ runner, screen }) => {
    const { openCase } = screen.getState();
    if (openCase === null) runner.runAll();
    else runner.run(openCase);
  },
  "Mod+Shift+Enter": ({ runner }) => runner.runAll(),
  "Mod+.": ({ runner }) => runner.stop(),
  "Mod+k": openPalette,
  "Mod+Shift+p": openPalette,
  "Mod+Shift+f": openSearch,
  F6: () => focusPane(1),
  "Shift+F6": () => focusPane(-1),
};

/** Each pane, by the element that takes the keyboard in it. This is also the way out of the editor, which keeps Tab. */
const PANE_TARGETS = [
  '[role="treeitem"][tabindex="0"]',
  '.monaco-editor [role="textbox"]',
  '[role="grid"]',
  '[aria-label="Panels"] [role="tab"][aria-selected="true"]',
  '[aria-label="Show the panel"]',
].join();

function focusPane(step: 1 | -1): void {
  const targets = [...document.querySelectorAll<HTMLElement>(PANE_TARGETS)].filter((each) => each.checkVisibility());
  if (step < 0) targets.reverse();
  const onward = step > 0 ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
  const from = document.activeElement ?? document.body;
  (targets.find((target) => from.compareDocumentPosition(target) & onward) ?? targets[0])?.focus();
}

export function useWindowEvents(): void {
  const workspace = useWorkspace();
  useEffect(() => {
    const { project } = workspace;
    const listening = new AbortController();
    const { signal } = listening;

    function takeShortcut(event: KeyboardEvent) {
      const shortcut = SHORTCUTS[chordOf(event)];
      if (!shortcut) return;
      event.preventDefault();
      event.stopPropagation();
      shortcut(workspace);
    }

    function guardUnkeptWork(event: BeforeUnloadEvent) {
      const { warning, unsaved } = project.getState();
      if (warning !== undefined && unsaved.length > 0) event.preventDefault();
    }

    // Captured, because Monaco has uses of its own for some of these keys.
    addEventListener("keydown", takeShortcut, { signal, capture: true });
    addEventListener("focus", () => project.refresh(), { signal });
    addEventListener("beforeunload", guardUnkeptWork, { signal });
    return () => listening.abort();
  }, [workspace]);
}
