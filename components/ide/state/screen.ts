import { z } from "zod";
import { createStore, type StoreApi } from "zustand/vanilla";
import type { Reveal } from "@/components/editor/code-editor";
import type { CellPosition } from "@/components/grid/selection";
import type { CellAt, ExplainedRow } from "@/lib/explain/explanation";
import type { Mutant } from "@/lib/mutation/mutant";
import type { OpenFiles } from "./tabs";

export const PANEL_NAMES = [
  "Problems",
  "Explain",
  "Steps",
  "SQL",
  "Output",
  "Tests",
  "Mutation",
  "Leaks",
  "Lineage",
] as const;
export type PanelName = (typeof PANEL_NAMES)[number];
export type PaneName = "Project" | "Code" | "Case" | "Panels";

export type Dialog =
  | { kind: "palette" }
  | { kind: "new-file"; folder?: string }
  | { kind: "new-view" }
  | { kind: "new-case"; view?: string }
  | { kind: "suggest"; view: string; toCatch?: Mutant }
  | { kind: "rename"; path: string }
  | { kind: "delete"; path: string }
  | { kind: "request-review" }
  | { kind: "open" }
  | { kind: "save-as" }
  | { kind: "share" }
  | { kind: "fork" }
  | { kind: "discard" };

export interface Notice {
  tone: "info" | "bad";
  message: string;
  offersSignIn?: boolean;
}

export interface FileSearch {
  query: string;
  /** Whether the keyboard is to go to its field, until it has. */
  focus: boolean;
}

/** What the user is looking at. None of it is part of the project. */
export interface ScreenState extends OpenFiles {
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
  /** The view or function that was last opened, by itself or through a case. */
  view: string | null;
  /** While there is one, it has the sidebar. */
  search: FileSearch | null;
  /** Null leaves only their tabs on show. */
  panel: PanelName | null;
  /** The one pane that a narrow window shows. */
  pane: PaneName;
  dialog: Dialog | null;
  notice: Notice | null;
}

export type ScreenStore = StoreApi<ScreenState>;

const STORAGE_KEY = "viewproof.open";
const rememberedSchema = z.object({
  version: z.literal(2),
  url: z.string(),
  tabs: z.array(z.string()),
  file: z.string().nullable(),
  openCase: z.string().nullable(),
});

export function createScreen(): ScreenStore {
  return createStore<ScreenState>(() => ({
    tabs: [],
    file: null,
    reveal: null,
    openCase: null,
    table: null,
    revealCell: null,
    outputCell: null,
    explainedRows: [],
    consoleText: "",
    view: null,
    search: null,
    panel: "Problems",
    pane: "Case",
    dialog: null,
    notice: null,
  }));
}

/** What this tab had open at this address before a reload. */
export function recallOpen(url: string): Pick<ScreenState, "tabs" | "file" | "openCase"> | undefined {
  try {
    const {
      tabs,
      file,
      openCase,
      url: kept,
    } = rememberedSchema.parse(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? ""));
    return kept === url ? { tabs, file, openCase } : undefined;
  } catch {
    return undefined;
  }
}

export function rememberOpen(url: string, { tabs, file, openCase }: ScreenState): void {
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify({ version: 2, url, tabs, file, openCase }));
  } catch {
    // Without storage, a reload opens the first case.
  }
}
