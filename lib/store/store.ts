import type { EncodedFile } from "@/lib/api/fields";
import type { Shared } from "@/lib/api/resources/links";
import type { Edits, Files } from "@/lib/files/files";
import type { Skipped } from "@/lib/files/select";

/** What a page opens. It is plain data, so a server component can pass it to the client. */
export type Place =
  | { kind: "draft"; example: string; url: string; files: EncodedFile[] }
  /** A folder or zip that was opened in this browser. */
  | { kind: "opened"; id: string }
  | { kind: "project"; id: string; revision?: number }
  | { kind: "folder"; id: string }
  | { kind: "link"; secret: string }
  /** A self-contained link. */
  | { kind: "fragment"; fragment: string };

/** A project as it was last saved. */
export interface Saved {
  /** What a link has `shared` can be edited and saved as new, but not saved. */
  kind: "draft" | "project" | "folder" | "shared";
  name: string;
  /** The path of the page that reopens it. A save can change it, and the address bar should follow. */
  url: string;
  files: Files;
  /** For a server project. */
  revision?: { projectId: string; number: number; latest: number; url: string };
  /** For a stored link. */
  link?: Omit<Shared, "id" | "name" | "files">;
  /** For a folder or a zip. */
  skipped?: readonly Skipped[];
}

export interface ProjectState {
  /** The saved files with the unsaved work on top. A file's bytes keep their identity until it changes. */
  files: Files;
  saved: Saved;
  /** Paths that were added, changed or removed since the last save. */
  unsaved: readonly string[];
  /** Unsaved paths that someone else has changed too. Their side is in `saved.files`. They block `save`. */
  conflicts: readonly string[];
  saving: boolean;
  /** Set while the browser cannot keep unsaved work through a reload. It says why. */
  warning: string | undefined;
}

export type SaveResult =
  /** `merged` lists the files that someone else had changed meanwhile, which are now in `files`. */
  | { kind: "saved"; url: string; merged: readonly string[] }
  /** Nothing was saved or lost. The ways on are `settle`, `discard` and `saveAsNew`. */
  | { kind: "conflict"; paths: readonly string[] }
  /** Nothing was saved or lost, and the work is still there after signing in. */
  | { kind: "signed-out" }
  | { kind: "failed"; message: string };

/**
 * The one way to edit a project, wherever it lives. Each edit is kept in the browser at once, for this tab alone, so
 * call `write` on every keystroke. The methods need no `this`, and the first three suit `useSyncExternalStore`.
 */
export interface ProjectStore {
  getState(): ProjectState;
  getInitialState(): ProjectState;
  subscribe(listener: (state: ProjectState, previous: ProjectState) => void): () => void;

  /** Adds or replaces a file. Like `edit`, it throws a `UserError` for a bad path or a size past the limits. */
  write(path: string, content: Uint8Array): void;
  /** Applies all of the edits or none. A rename is a removal and a write. */
  edit(edits: Edits): void;
  /** Goes back to the saved side of these paths, or of all. */
  discard(paths?: readonly string[]): void;
  /** A file as it was before the unsaved work on it. Both sides of a conflict started from that. */
  startedFrom(path: string): Uint8Array | null;
  /** Ends conflicts with these contents, which the next save then writes. */
  settle(edits: Edits): void;

  /** A draft becomes a server project, a project gains a revision, and a folder is written to. Never rejects. */
  save(): Promise<SaveResult>;
  /** Saves the files as a new server project, which the store edits from then on. Never rejects. */
  saveAsNew(name?: string, teamId?: string): Promise<SaveResult>;
  /** Takes in what was saved elsewhere, as when the tab regains focus. Keeps unsaved work, and never rejects. */
  refresh(): Promise<void>;
  /** Leaves the unsaved work for whichever store opens this place next. */
  close(): void;
}
