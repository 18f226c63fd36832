import type { CaseFile, Edited } from "@/lib/case/edit/case-file";
import { type Edits, sameContent } from "@/lib/files/files";
import { caseFileAt } from "../state/cases";
import { rememberRows } from "../state/data-rows";
import { EditHistory } from "../state/edit-history";
import { bytesOf } from "../state/file-text";
import { attempt } from "../state/saving";
import type { Workspace } from "../state/workspace";

interface StepOptions {
  name?: string;
  /** Whether the change goes on with the last one, so that one undo takes back both. */
  continues?: boolean;
}

export type CaseEditor = ReturnType<typeof caseEditor>;

/** Changes a case and its data files in steps that can be undone. */
export function caseEditor(workspace: Workspace, path: string) {
  const { project, histories } = workspace;
  const history = histories.get(path) ?? new EditHistory();
  histories.set(path, history);
  const files = () => project.getState().files;
  const write = (edits: Edits) => attempt(workspace, () => project.edit(edits));

  /** Throws a `UserError` if the project cannot take it. */
  function apply({ text, dataFile }: Edited, { name, continues }: StepOptions = {}): void {
    const before = files();
    const edits = new Map([[path, bytesOf(text)]]);
    if (dataFile) {
      // The project keeps the array that it has, where the content is the same.
      const old = before.get(dataFile.request.path);
      const bytes = old && sameContent(old, dataFile.bytes) ? old : dataFile.bytes;
      edits.set(dataFile.request.path, bytes);
      rememberRows({ ...dataFile, bytes });
    }
    if ([...edits].every(([edited, content]) => sameContent(content, before.get(edited)))) return;
    project.edit(edits);
    if (continues) history.extend(before, edits);
    else history.record(before, edits, name);
  }

  /** Returns whether anything has changed. */
  function change(edit: (file: CaseFile) => Edited | string, options?: StepOptions): boolean {
    const before = files();
    const file = caseFileAt(before, path);
    if (!file) return false;
    attempt(workspace, () => {
      const edited = edit(file);
      apply(typeof edited === "string" ? { text: edited } : edited, options);
    });
    return files() !== before;
  }

  return {
    apply,
    change,
    undo: () => write(history.undo(files())),
    redo: () => write(history.redo(files())),
    canUndo: history.canUndo,
    canRedo: history.canRedo(files()),
    lastStep: history.lastName(files()),
  };
}
