import { Ellipsis, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { Menu } from "@/components/ui/menu";
import type { Sheet } from "@/lib/case/edit/sheet";
import { MOST_INLINE_ROWS } from "@/lib/case/edit/stored-table";
import styles from "./sheet-grid.module.css";

interface SheetFooterProps {
  sheet: Sheet;
  problem: string | undefined;
  /** The items of the selection's menu. */
  items: ReactNode;
  onAddRow: () => void;
  onAddColumn: () => void;
  onMenuClosed: () => void;
  onMoveToFile: () => void;
}

export function SheetFooter({ sheet, problem, items, ...on }: SheetFooterProps) {
  const { file, data, rowCount } = sheet;
  const isBulky = file === null && rowCount > MOST_INLINE_ROWS;
  return (
    <div className={styles.footer}>
      {!data?.readOnly && (
        <>
          <Button variant="ghost" icon={Plus} aria-label="Add row" onClick={on.onAddRow}>
            Row
          </Button>
          <Button variant="ghost" icon={Plus} aria-label="Add column" onClick={on.onAddColumn}>
            Column
          </Button>
          <Menu trigger={<IconButton icon={Ellipsis} label="Edit the selection" />} onClosed={on.onMenuClosed}>
            {items}
          </Menu>
        </>
      )}
      {(data?.readOnly || isBulky) && (
        <Button variant="ghost" title={data?.readOnly ?? undefined} onClick={on.onMoveToFile}>
          {isBulky ? "Move to a data file" : "Make an editable copy"}
        </Button>
      )}
      <p className={styles.problem} aria-live="polite" title={problem}>
        {problem}
      </p>
      {file !== null && (
        <p className={styles.file} title={file}>
          in {file.slice(file.lastIndexOf("/") + 1)}
        </p>
      )}
    </div>
  );
}
