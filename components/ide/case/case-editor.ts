import type { CaseFile, Edited } from "@/lib/case/edit/case-file";
import { type Edits, sameContent } from "@/lib/files/files";
import { caseFileAt } from "../state/cases";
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

  /** Returns whether anything has changed. */
  function change(edit: (file: CaseFile) => Edited | string, { name, continues }: StepOptions = {}): boolean {
    const before = files();
    const file = caseFileAt(before, path);
    if (!file) return false;
    attempt(workspace, () => {
      const edits = editsOf(path, edit(file));
      if ([...edits].every(([edited, content]) => sameContent(content, before.get(edited)))) return;
      project.edit(edits);
      if (continues) history.extend(before, edits);
      else history.record(before, edits, name);
    });
    return files() !== before;
  }

  return {
    change,
    undo: () => write(history.undo(files())),
    redo: () => write(history.redo(files())),
    canUndo: history.canUndo,
    canRedo: history.canRedo(files()),
    lastStep: history.lastName(files()),
  };
}

function editsOf(path: string, edited: Edited | string): Edits {
  const { text, dataFile }: Edited = typeof edited === "string" ? { text: edited } : edited;
  const edits = new Map([[path, bytesOf(text)]]);
  return dataFile ? edits.set(dataFile.path, bytesOf(dataFile.text)) : edits;
}
