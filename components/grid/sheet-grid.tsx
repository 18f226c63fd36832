import { type KeyboardEvent, useEffect, useEffectEvent, useMemo, useState } from "react";
import { faultOf } from "@/components/ui/fault";
import { chordOf, typesCharacter } from "@/components/ui/keys";
import { Menu, RightClickMenu } from "@/components/ui/menu";
import type { Sheet } from "@/lib/case/edit/sheet";
import { CellInput } from "./cell-input";
import { ColumnTitle, NoteTitle } from "./cell-text";
import { printBlock } from "./clipboard-text";
import { ColumnDialog } from "./column-dialog";
import { ContinueDialog } from "./continue-dialog";
import { type Content, GridView } from "./grid-view";
import type { CellPosition, Selection } from "./selection";
import { cellContent, fitSheet, gutterContent, lit, previewContent, problemNear, type RowLight } from "./sheet-content";
import { blockIn, filling, rowsIn } from "./sheet-edits";
import { SheetFooter } from "./sheet-footer";
import styles from "./sheet-grid.module.css";
import { ColumnItems, type ColumnRequest, SelectionItems } from "./sheet-menu";
import { type SheetWriter, useCellEditing } from "./use-cell-editing";
import { useClipboard } from "./use-clipboard";
import { useFilling } from "./use-filling";
import { useGrid } from "./use-grid";

interface SheetGridProps extends SheetWriter {
  label: string;
  sheet: Sheet;
  /** A cell to put the keyboard in. */
  reveal: CellPosition | null;
  onRevealed: () => void;
  /** By row. */
  lights: ReadonlyMap<number, RowLight>;
  /** May throw a `UserError`. */
  onPaste: (clipboard: DataTransfer, selection: Selection) => void;
  onMoveToFile: () => void;
}

/** One of a case's tables, edited as in a spreadsheet. */
export function SheetGrid({
  label,
  sheet,
  reveal,
  onRevealed,
  lights,
  onPaste,
  onMoveToFile,
  ...writer
}: SheetGridProps) {
  const { onEdit } = writer;
  const [draggedRow, setDraggedRow] = useState<number | null>(null);
  const grid = useGrid(
    useMemo(() => fitSheet(sheet), [sheet]),
    Math.max(sheet.rowCount + 1, draggedRow === null ? 0 : draggedRow + 2),
    sheet.rowCount,
  );
  const { selection } = grid;
  const editor = useCellEditing(grid, sheet, writer);
  const { editing } = editor;
  const [request, setRequest] = useState<ColumnRequest | "continue" | null>(null);
  const [refused, setRefused] = useState<{ sheet: Sheet; message: string | undefined }>();
  const tryTo = (act: () => void) => setRefused({ sheet, message: faultOf(act) });
  const readOnly = sheet.data?.readOnly ?? undefined;
  const filler = useFilling(grid, sheet, {
    draggedRow,
    onDrag: setDraggedRow,
    onFill: (makeEdits) => tryTo(() => onEdit(makeEdits())),
  });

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
  useClipboard(grid.element, "paste", (clipboard) => tryTo(() => onPaste(clipboard, selection)));

  function startEditing(character?: string) {
    if (readOnly) setRefused({ sheet, message: readOnly });
    else editor.start(character);
  }

  function handleKey(event: KeyboardEvent) {
    const deleteRows = () => onEdit([{ kind: "deleteRows", rows: rowsIn(sheet, selection) }]);
    const actions: Record<string, () => void> = {
      Enter: startEditing,
      F2: startEditing,
      "Mod+d": filler.fillDown,
      Delete: clear,
      Backspace: clear,
      "Shift+Delete": deleteRows,
      "Shift+Backspace": deleteRows,
    };
    const action = typesCharacter(event) ? () => startEditing(event.key) : actions[chordOf(event)];
    if (!action) return;
    event.preventDefault();
    action();
  }

  function addRow() {
    onEdit([{ kind: "insertRows", at: sheet.rowCount, rows: [[]] }]);
    grid.goTo({ row: sheet.rowCount, column: 0 });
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
    const preview = previewContent(sheet, filler.preview, position);
    if (preview) return preview;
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
        readOnly={readOnly !== undefined}
        header={header}
        gutter={(row) => gutterContent(sheet, row, lights.get(row))}
        cell={cell}
        onKeyDown={handleKey}
        onOpenCell={() => startEditing()}
        handle={
          filler.hasHandle &&
          !editing &&
          !readOnly && (
            <span className={styles.handle} title="Drag to fill down" aria-hidden onMouseDown={filler.holdHandle} />
          )
        }
      />
    </div>
  );
  const refusal = refused?.sheet === sheet ? refused.message : undefined;
  const problem = editing ? editor.fault : (refusal ?? problemNear(sheet, selection.active));
  const items = (
    <SelectionItems
      {...menuProps}
      selection={selection}
      onFillDown={filler.fillDown}
      onContinue={() => setRequest("continue")}
    />
  );
  return (
    <div className={styles.sheet}>
      <RightClickMenu trigger={view}>{items}</RightClickMenu>
      <SheetFooter
        sheet={sheet}
        problem={problem}
        items={items}
        onAddRow={addRow}
        onAddColumn={() => setRequest({ at: sheet.columns.length, isNew: true })}
        onMenuClosed={grid.focus}
        onMoveToFile={onMoveToFile}
      />
      {request === "continue" ? (
        <ContinueDialog onContinue={filler.continueFor} onClose={closeDialog} />
      ) : (
        request && <ColumnDialog sheet={sheet} request={request} onEdit={onEdit} onClose={closeDialog} />
      )}
    </div>
  );
}
