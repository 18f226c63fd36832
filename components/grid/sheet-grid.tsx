import { Ellipsis, Plus } from "lucide-react";
import { type KeyboardEvent, useEffect, useEffectEvent, useMemo, useState } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { faultOf } from "@/components/ui/fault";
import { chordOf, typesCharacter } from "@/components/ui/keys";
import { Menu, RightClickMenu } from "@/components/ui/menu";
import type { Sheet } from "@/lib/case/edit/sheet";
import { CellInput } from "./cell-input";
import { ColumnTitle, NoteTitle } from "./cell-text";
import { parseBlock, printBlock } from "./clipboard-text";
import { ColumnDialog } from "./column-dialog";
import { type Content, GridView } from "./grid-view";
import type { CellPosition } from "./selection";
import { cellContent, fitSheet, gutterContent, lit, problemNear, type RowLight } from "./sheet-content";
import { blockIn, filling, pasting, rowsIn } from "./sheet-edits";
import styles from "./sheet-grid.module.css";
import { ColumnItems, type ColumnRequest, SelectionItems } from "./sheet-menu";
import { type SheetWriter, useCellEditing } from "./use-cell-editing";
import { useClipboard } from "./use-clipboard";
import { useGrid } from "./use-grid";

interface SheetGridProps extends SheetWriter {
  label: string;
  sheet: Sheet;
  /** A cell to put the keyboard in. */
  reveal: CellPosition | null;
  onRevealed: () => void;
  /** By row. */
  lights: ReadonlyMap<number, RowLight>;
}

/** One of a case's tables, edited as in a spreadsheet. */
export function SheetGrid({ label, sheet, reveal, onRevealed, lights, ...writer }: SheetGridProps) {
  const { onEdit } = writer;
  const grid = useGrid(
    useMemo(() => fitSheet(sheet), [sheet]),
    sheet.rows.length + 1,
  );
  const { selection } = grid;
  const editor = useCellEditing(grid, sheet, writer);
  const { editing } = editor;
  const [request, setRequest] = useState<ColumnRequest | null>(null);
  const [pasteFault, setPasteFault] = useState<{ sheet: Sheet; message: string | undefined }>();

  const goTo = useEffectEvent((cell: CellPosition) => {
    grid.goTo(cell);
    // A dialog that is closing still holds the focus.
    setTimeout(grid.focus);
    onRevealed();
  });
  useEffect(() => void (reveal && goTo(reveal)), [reveal]);

  const clear = () => onEdit(filling(sheet, selection, null));
  const copy = (clipboard: DataTransfer) => clipboard.setData("text/plain", printBlock(blockIn(sheet, selection)));
  useClipboard(grid.element, "copy", copy);
  useClipboard(grid.element, "cut", (clipboard) => {
    copy(clipboard);
    clear();
  });
  useClipboard(grid.element, "paste", (clipboard) => {
    const block = parseBlock(clipboard.getData("text/plain"));
    setPasteFault({ sheet, message: faultOf(() => onEdit(pasting(sheet, selection, block))) });
  });

  function handleKey(event: KeyboardEvent) {
    const deleteRows = () => onEdit([{ kind: "deleteRows", rows: rowsIn(sheet, selection) }]);
    const actions: Record<string, () => void> = {
      Enter: editor.start,
      F2: editor.start,
      Delete: clear,
      Backspace: clear,
      "Shift+Delete": deleteRows,
      "Shift+Backspace": deleteRows,
    };
    const action = typesCharacter(event) ? () => editor.start(event.key) : actions[chordOf(event)];
    if (!action) return;
    event.preventDefault();
    action();
  }

  function addRow() {
    onEdit([{ kind: "insertRows", at: sheet.rows.length, rows: [[]] }]);
    grid.goTo({ row: sheet.rows.length, column: 0 });
    grid.focus();
  }

  function closeDialog() {
    setRequest(null);
    setTimeout(grid.focus);
  }

  const menuProps = { sheet, onEdit, onColumn: setRequest };

  function header(index: number): Content {
    const column = sheet.columns[index];
    if (!column) return { node: <NoteTitle /> };
    const title = (
      <button type="button" className={styles.header} tabIndex={-1}>
        <ColumnTitle name={column.name} detail={column.typeText} />
      </button>
    );
    const node = (
      <Menu trigger={title} onClosed={grid.focus}>
        <ColumnItems {...menuProps} column={index} />
      </Menu>
    );
    return column.problem === null ? { node } : { node, tone: "bad", title: column.problem };
  }

  function cell(position: CellPosition): Content {
    if (editing?.at.row !== position.row || editing.at.column !== position.column)
      return lit(cellContent(sheet, position), lights.get(position.row));
    const node = (
      <CellInput
        label={`${sheet.columns[position.column]?.name ?? "Note"}, row ${position.row + 1}`}
        value={editing.typed}
        selectsAll={editing.selectsAll}
        invalid={editor.fault !== undefined}
        onChange={editor.type}
        onDone={editor.finish}
        onCancel={editor.cancel}
      />
    );
    return { node };
  }

  const view = (
    <div className={styles.cells}>
      <GridView
        grid={grid}
        label={label}
        header={header}
        gutter={(row) => gutterContent(sheet, row, lights.get(row))}
        cell={cell}
        onKeyDown={handleKey}
        onOpenCell={() => editor.start()}
      />
    </div>
  );
  const refusal = pasteFault?.sheet === sheet ? pasteFault.message : undefined;
  const problem = editing ? editor.fault : (refusal ?? problemNear(sheet, selection.active));
  return (
    <div className={styles.sheet}>
      <RightClickMenu trigger={view}>
        <SelectionItems {...menuProps} selection={selection} />
      </RightClickMenu>
      <div className={styles.footer}>
        <Button variant="ghost" icon={Plus} aria-label="Add row" onClick={addRow}>
          Row
        </Button>
        <Button
          variant="ghost"
          icon={Plus}
          aria-label="Add column"
          onClick={() => setRequest({ at: sheet.columns.length, isNew: true })}
        >
          Column
        </Button>
        <Menu trigger={<IconButton icon={Ellipsis} label="Edit the selection" />} onClosed={grid.focus}>
          <SelectionItems {...menuProps} selection={selection} />
        </Menu>
        <p className={styles.problem} aria-live="polite" title={problem}>
          {problem}
        </p>
        {sheet.file !== null && <p className={styles.file}>in {sheet.file}</p>}
      </div>
      {request && <ColumnDialog sheet={sheet} request={request} onEdit={onEdit} onClose={closeDialog} />}
    </div>
  );
}
