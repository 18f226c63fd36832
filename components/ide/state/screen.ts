import { z } from "zod";
import { createStore, type StoreApi } from "zustand/vanilla";
import type { Reveal } from "@/components/editor/code-editor";
import type { CellPosition } from "@/components/grid/selection";
import type { CellAt, ExplainedRow } from "@/lib/explain/explanation";

export type PanelName = "Problems" | "Explain" | "Steps" | "SQL" | "Output" | "Tests" | "Lineage";
export type PaneName = "Project" | "Code" | "Case";

export type Dialog =
  | { kind: "new-file"; folder?: string }
  | { kind: "new-case"; view?: string }
  | { kind: "rename"; path: string }
  | { kind: "delete"; path: string }
  | { kind: "open" }
  | { kind: "save-as" }
  | { kind: "discard"; paths?: readonly string[] };

export interface Notice {
  tone: "info" | "bad";
  message: string;
}

/** What the user is looking at. None of it is part of the project. */
export interface ScreenState {
  file: string | null;
  /** Where the editor is to go, until it has. */
  reveal: Reveal | null;
  openCase: string | null;
  /** The open case's table on show, by its key. Null is its first. */
  table: string | null;
  /** Where that table's grid is to go, until it has. */
  revealCell: CellPosition | null;
  /** The selected cell of the open case's output. */
  outputCell: CellAt | null;
  /** The rows that the Explain panel is speaking of, which light up in their grids. */
  explainedRows: readonly ExplainedRow[];
  consoleText: string;
  panel: PanelName;
  /** The one pane that a narrow window shows. */
  pane: PaneName;
  dialog: Dialog | null;
  notice: Notice | null;
}

export type ScreenStore = StoreApi<ScreenState>;

const STORAGE_KEY = "viewproof.open";
const rememberedSchema = z.object({
  version: z.literal(1),
  url: z.string(),
  file: z.string().nullable(),
  openCase: z.string().nullable(),
});

export function createScreen(): ScreenStore {
  return createStore<ScreenState>(() => ({
    file: null,
    reveal: null,
    openCase: null,
    table: null,
    revealCell: null,
    outputCell: null,
    explainedRows: [],
    consoleText: "",
    panel: "Problems",
    pane: "Case",
    dialog: null,
    notice: null,
  }));
}

/** What this tab had open at this address before a reload. */
export function recallOpen(url: string): Pick<ScreenState, "file" | "openCase"> | undefined {
  try {
    const remembered = rememberedSchema.parse(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? ""));
    return remembered.url === url ? { file: remembered.file, openCase: remembered.openCase } : undefined;
  } catch {
    return undefined;
  }
}

export function rememberOpen(url: string, { file, openCase }: ScreenState): void {
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify({ version: 1, url, file, openCase }));
  } catch {
    // Without storage, a reload opens the first case.
  }
}
