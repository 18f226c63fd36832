import { type DataType, isFloat } from "@/lib/table/data-type";

/** A run of a cell's text. A `mark` stands for something that could not be seen, or could be mistaken for text. */
export type Piece = { kind: "text"; text: string } | { kind: "mark"; text: string; label: string };

const NULL: Piece = { kind: "mark", text: "NULL", label: "NULL" };
const EMPTY: Piece = { kind: "mark", text: "empty", label: "empty text" };
const NAN: Piece = { kind: "mark", text: "NaN", label: "not a number" };

/** Spaces at either end or in a run, and characters that draw nothing or pass for a space. */
const UNSEEN = /(^ +| +$| {2,}|(?! )[\p{Cc}\p{Z}\u200B\u2060\uFEFF])/u;

/** No cell is wide enough for more. */
const SHOWN_CHARACTERS = 500;

function markOf(unseen: string): Piece {
  if (unseen === "\n") return { kind: "mark", text: "↵", label: "line break" };
  if (unseen === "\t") return { kind: "mark", text: "⇥", label: "tab" };
  if (unseen.startsWith(" ")) {
    return {
      kind: "mark",
      text: "·".repeat(unseen.length),
      label: unseen === " " ? "space" : `${unseen.length} spaces`,
    };
  }
  const code = `U+${unseen.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  return { kind: "mark", text: code, label: `character ${code}` };
}

export function piecesOf(text: string | null, type: DataType): Piece[] {
  if (text === null) return [NULL];
  if (text === "") return [EMPTY];
  if (isFloat(type) && /^\.?nan$/i.test(text)) return [NAN];
  const shown = text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text;
  return shown
    .split(UNSEEN)
    .map((part, index): Piece => (index % 2 === 1 ? markOf(part) : { kind: "text", text: part }))
    .filter((piece) => piece.text !== "");
}
