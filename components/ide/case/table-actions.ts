import { parseBlock } from "@/components/grid/clipboard-text";
import { pastedKind } from "@/components/grid/pasted-text";
import { type Selection, topLeft } from "@/components/grid/selection";
import { pasting } from "@/components/grid/sheet-edits";
import { download } from "@/components/ui/download";
import { acceptOutput } from "@/lib/case/edit/accept-output";
import { type Edited, nameOf, type TablePath } from "@/lib/case/edit/case-file";
import { editTable, type TableEdit } from "@/lib/case/edit/edit-table";
import type { Sheet } from "@/lib/case/edit/sheet";
import { MOST_INLINE_ROWS } from "@/lib/case/edit/stored-table";
import { LIMITS, mebibytes } from "@/lib/files/limits";
import type { ViewOutline } from "@/lib/kernel/results";
import { attempt, UserError } from "@/lib/problem/user-error";
import { ENDINGS } from "@/lib/table/files/formats";
import { checkFileSize } from "@/lib/table/files/limits";
import type { Answers } from "@/lib/table/files/questions";
import type { ReadOptions } from "@/lib/table/files/records";
import type { Table } from "@/lib/table/table";
import { counted } from "@/lib/table/text";
import { parseValue } from "@/lib/table/value-text";
import { caseName, sheetsAt } from "../state/cases";
import { textOf } from "../state/file-text";
import type { Workspace } from "../state/workspace";
import { caseEditor } from "./case-editor";
import type { Export, TableCopy } from "./jobs/jobs";
import { runJob } from "./jobs/run-job";
import { sparePath } from "./spare-path";
import { perform, placed } from "./task";

/** A longer paste is read in a worker. */
const MOST_QUICK_CHARACTERS = 20_000;

const UNSAVABLE = `A project with a file of over ${mebibytes(LIMITS.fileBytes)} cannot be saved. It runs, stays in this browser, and can be downloaded.`;

/** What can be done to one of a case's tables. Whatever would hold up the page is done in a worker. */
export function tableActions(workspace: Workspace, path: string, table: TablePath) {
  const editor = caseEditor(workspace, path);
  const files = () => workspace.project.getState().files;
  const sheetNow = () => sheetsAt(files(), path)?.case?.sheets.find((each) => each.table.join() === table.join());
  const name = nameOf(table);

  function copyNow(): TableCopy {
    const sheet = sheetNow();
    const text = textOf(files().get(path) ?? new Uint8Array()) ?? "";
    return {
      path,
      text,
      table,
      sparePath: sparePath(files(), path, table, sheet?.file ?? null),
      data: sheet?.data ?? null,
    };
  }

  /** The result is of the case as it was, so it would undo whatever has been typed since. */
  async function change<Result extends Edited>(job: (copy: TableCopy) => Promise<Result>, step?: string) {
    const before = copyNow();
    const result = await job(before);
    const now = copyNow();
    if (now.text !== before.text || now.sparePath !== before.sparePath || (before.data && now.data !== before.data)) {
      throw new UserError("The case was edited meanwhile, so nothing was changed. Try again.");
    }
    editor.apply(result, { name: step });
    return result;
  }

  function changeSlowly(
    label: string,
    job: (copy: TableCopy, signal: AbortSignal, answers: Answers) => Promise<Edited>,
    step?: string,
  ) {
    perform(
      workspace,
      label,
      async (signal, answers) => void (await change((copy) => job(copy, signal, answers), step)),
    );
  }

  function edit(edits: TableEdit[], continues?: boolean): boolean {
    if (!isSlow(edits, sheetNow())) return editor.change((file) => editTable(file, table, ...edits), { continues });
    changeSlowly(`Changing ${name}`, (copy, signal) => runJob("edit", [copy, edits], signal));
    return false;
  }

  function importFrom(source: File | string, view: ViewOutline | undefined) {
    const [label, size] = typeof source === "string" ? ["the pasted text", source.length] : [source.name, source.size];
    perform(workspace, `Reading ${label}`, async (signal, answers) => {
      checkFileSize(label, size);
      const code = view && textOf(files().get(view.location.file) ?? new Uint8Array());
      const options = { likely: likelyColumns(sheetNow(), view), code: code ?? "", answers };
      const { rowCount, notes, dataFile } = await change((copy) =>
        runJob("import", [copy, label, source, options], signal),
      );
      const imported = files();
      return {
        message: `Replaced ${name} with ${counted(rowCount, "row")} from ${label}.`,
        notes: [
          ...notes.map(({ message, ...location }) => placed({ message, location })),
          ...((dataFile?.bytes.length ?? 0) > LIMITS.fileBytes ? [UNSAVABLE] : []),
        ],
        undo: editor.undo,
        isCurrent: () => files() === imported,
      };
    });
  }

  function paste(clipboard: DataTransfer, selection: Selection, view: ViewOutline | undefined) {
    const sheet = sheetNow();
    // A spreadsheet copies a picture of its cells along with their text.
    const text = clipboard.getData("text/plain");
    const file = [...clipboard.files].find(({ type }) => !type.startsWith("image/"));
    if (file) return importFrom(file, view);
    if (!sheet || text === "") return;
    const { column } = topLeft(selection);
    const kind = pastedKind(text, sheet, column);
    if (kind === "table") return importFrom(text, view);
    checkFileSize("the pasted text", text.length);
    const block = text.length <= MOST_QUICK_CHARACTERS ? parseBlock(text, kind) : undefined;
    const isReadable = (cell: string | null, at: number) => {
      const type = sheet.columns[column + at]?.type;
      return cell === null || !type || !(attempt(() => parseValue(cell, type)) instanceof UserError);
    };
    if (block?.every((cells) => cells.every(isReadable))) edit(pasting(sheet, selection, block));
    else
      changeSlowly("Pasting", (copy, signal, answers) =>
        runJob("paste", [copy, selection, text, kind, answers], signal),
      );
  }

  function accept(output: Table, keys: string[]) {
    const sheet = sheetNow();
    // While the expected table is being read, the quick way says so.
    if (sheet?.isLoading || Math.max(output.rowCount, sheet?.rowCount ?? 0) <= MOST_INLINE_ROWS) {
      editor.change((file) => acceptOutput(file, output, keys), { name: "accept" });
    } else {
      changeSlowly("Accepting", (copy, signal) => runJob("accept", [copy, output, keys], signal), "accept");
    }
  }

  return {
    edit,
    importFrom,
    paste,
    accept,
    moveToFile: () => changeSlowly(`Moving ${name}`, (copy, signal) => runJob("move", [copy], signal)),
    exportAs: (how: Export) => exportTable(workspace, `${caseName(path)}.${name}`, copyNow(), how),
  };
}

export function exportTable(workspace: Workspace, stem: string, source: TableCopy | Table, how: Export): void {
  const name = stem + ENDINGS[how.format];
  perform(
    workspace,
    `Writing ${name}`,
    async (signal) =>
      void download(name, new Blob([(await runJob("export", [source, how], signal)) as Uint8Array<ArrayBuffer>])),
  );
}

function isSlow(edits: readonly TableEdit[], sheet: Sheet | undefined): boolean {
  const rowsPrinted = (edit: TableEdit) => {
    if (edit.kind === "setCells") return edit.cells.length;
    if (edit.kind === "insertRows") return edit.rows.length;
    return edit.kind === "deleteRows" || edit.kind === "setNote" ? 0 : (sheet?.rowCount ?? 0);
  };
  return edits.some((edit) => rowsPrinted(edit) > MOST_INLINE_ROWS);
}

/** In a table with no rows yet, String may be no more than the default, so there the file's cells decide. */
function likelyColumns(sheet: Sheet | undefined, view: ViewOutline | undefined): ReadOptions["likely"] {
  const defined = [...(view?.eventFields ?? []), ...(view?.inputs ?? []).flatMap(({ fields }) => fields)];
  const isDefined = (name: string) =>
    defined.some((field) => field.name === name) && !view?.untypedColumns.includes(name);
  return sheet?.columns.map(({ name, type }) => ({
    name,
    type: sheet.rowCount === 0 && type?.kind === "string" && !isDefined(name) ? null : type,
  }));
}
