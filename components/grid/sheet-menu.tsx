import { ArrowDownToLine, ArrowUpToLine, Columns3, CopyPlus, Eraser, ListEnd, Pencil, Trash2 } from "lucide-react";
import { shortcutLabel } from "@/components/ui/keys";
import { MenuItem, MenuSeparator } from "@/components/ui/menu";
import type { TableEdit } from "@/lib/case/edit/edit-table";
import type { Sheet } from "@/lib/case/edit/sheet";
import { fillOf } from "./fill";
import type { Selection } from "./selection";
import { filling, rowsIn } from "./sheet-edits";

/** A column to change, or the place for a new one. */
export interface ColumnRequest {
  at: number;
  isNew: boolean;
}

interface ColumnItemsProps {
  sheet: Sheet;
  column: number;
  onEdit: (edits: TableEdit[]) => void;
  onColumn: (request: ColumnRequest) => void;
}

export function ColumnItems({ sheet, column, onEdit, onColumn }: ColumnItemsProps) {
  const name = sheet.columns[column]?.name;
  if (name === undefined) return null;
  return (
    <>
      <MenuItem icon={Pencil} onSelect={() => onColumn({ at: column, isNew: false })}>
        Change name or type…
      </MenuItem>
      <MenuItem icon={Columns3} onSelect={() => onColumn({ at: column, isNew: true })}>
        Insert column before…
      </MenuItem>
      <MenuItem icon={Trash2} onSelect={() => onEdit([{ kind: "deleteColumn", column }])}>
        Delete column {name}
      </MenuItem>
    </>
  );
}

interface SelectionItemsProps extends Omit<ColumnItemsProps, "column"> {
  selection: Selection;
  onFillDown: () => void;
  onContinue: () => void;
}

export function SelectionItems({ selection, onFillDown, onContinue, ...props }: SelectionItemsProps) {
  const { sheet, onEdit } = props;
  const rows = rowsIn(sheet, selection);
  const [first = 0] = rows;
  const noun = rows.length > 1 ? `${rows.length} rows` : "row";
  const disabled = rows.length === 0;

  function duplicate() {
    const copies = rows.map((row) => sheet.rowAt(row)?.cells.map(({ text }) => text) ?? []);
    onEdit([{ kind: "insertRows", at: first + rows.length, rows: copies }]);
  }
  return (
    <>
      <MenuItem
        icon={ArrowDownToLine}
        hint={shortcutLabel("D")}
        disabled={!fillOf(sheet, selection)}
        onSelect={onFillDown}
      >
        Fill down
      </MenuItem>
      <MenuItem icon={ListEnd} disabled={disabled} onSelect={onContinue}>
        Continue series…
      </MenuItem>
      <MenuItem icon={Eraser} hint="Del" disabled={disabled} onSelect={() => onEdit(filling(sheet, selection, null))}>
        Set to NULL
      </MenuItem>
      <MenuSeparator />
      <MenuItem
        icon={ArrowUpToLine}
        disabled={disabled}
        onSelect={() => onEdit([{ kind: "insertRows", at: first, rows: [[]] }])}
      >
        Insert row above
      </MenuItem>
      <MenuItem icon={CopyPlus} disabled={disabled} onSelect={duplicate}>
        Duplicate {noun}
      </MenuItem>
      <MenuItem icon={Trash2} hint="⇧Del" disabled={disabled} onSelect={() => onEdit([{ kind: "deleteRows", rows }])}>
        Delete {noun}
      </MenuItem>
      {selection.active.column < sheet.columns.length && <MenuSeparator />}
      <ColumnItems {...props} column={selection.active.column} />
    </>
  );
}
