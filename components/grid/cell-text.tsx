// biome-ignore-all lint/suspicious/noArrayIndexKey: a piece has no identity but its position
import type { ReactNode } from "react";
import type { DataType } from "@/lib/table/data-type";
import styles from "./cell-text.module.css";
import { piecesOf } from "./marks";

export function CellText({ text, type }: { text: string | null; type: DataType }) {
  return piecesOf(text, type).map((piece, index) =>
    piece.kind === "text" ? (
      piece.text
    ) : (
      <span key={index} className={styles.mark} role="img" aria-label={piece.label} title={piece.label}>
        {piece.text}
      </span>
    ),
  );
}

export function Note({ children }: { children: ReactNode }) {
  return <span className={styles.note}>{children}</span>;
}

/** A column's name, over its type or whatever else there is to say of it. */
export function ColumnTitle({ name, detail }: { name: string; detail: ReactNode }) {
  return (
    <span className={styles.title}>
      <span>{name}</span> <span>{detail}</span>
    </span>
  );
}

export function NoteTitle() {
  return (
    <span className={styles.title}>
      <Note>Note</Note>
    </span>
  );
}
