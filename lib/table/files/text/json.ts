import { LimitError } from "@/lib/files/limits";
import { UserError } from "@/lib/problem/user-error";
import { type Literal, readLiteral } from "../../literal";
import { Scanner } from "../../scanner";
import { mention } from "../../text";
import { findTable } from "../find-table";
import { checkShape } from "../limits";
import { type Cell, exactText, type Reading, type Records, textOf } from "../records";
import { unwrapRows } from "./json-shapes";

/** JSON has no comments, but people write them. No string can hold the start of a line. */
const COMMENT_LINE = /^[ \t]*\/\/.*/gm;

/** Reads an array of rows, or one row after another. `JSON.parse` would round large integers. */
export function readJson(reading: Reading, content: string, mayBeWrapped: boolean): Records {
  const text = content.replace(COMMENT_LINE, "");
  const scanner = new Scanner(text);
  if (scanner.peek() === "" && reading.required.length === 0) {
    throw reading.fault(1, "The file is empty. Write [] for a table with no rows.");
  }
  const lineAt = lineCounter(text);
  const positions = new Map<string, number>();
  const rows: Cell[][] = [];
  const lines: number[] = [];
  let shape: "list" | "pairs" | undefined;

  function add(item: Literal, line: number, isExact: boolean): void {
    if (item === null || item.kind === "scalar" || item.kind !== (shape ?? item.kind)) {
      throw new UserError(
        `Expected ${shape === "list" ? "a list" : "an object"} at ${mention(textOf(item) || "null")}.`,
      );
    }
    shape = item.kind;
    const row: Cell[] = item.kind === "list" ? item.items : [];
    for (const [key, value] of item.kind === "pairs" ? item.pairs : []) {
      if (key?.kind !== "scalar") throw new UserError("A key is not text.");
      const position = positions.get(key.text) ?? positions.size;
      if (position in row) throw new UserError(`The key ${mention(key.text)} is there twice.`);
      positions.set(key.text, position);
      const joined = value?.kind === "scalar" && !isExact ? reading.joinAccents(value.text, line) : undefined;
      row[position] = joined === undefined || joined === textOf(value) ? value : exactText(joined);
    }
    rows.push(row);
    lines.push(line);
    checkShape(reading.file, rows.length, Math.max(positions.size, row.length));
  }

  function readItem(mayHoldRows = false): void {
    scanner.peek();
    const start = scanner.offset;
    const line = lineAt(start);
    const item = readLiteral(scanner);
    const isWhole = mayHoldRows && rows.length === 0 && scanner.peek() === "";
    // An escape says exactly which character is meant.
    const isExact = text.slice(start, scanner.offset).includes("\\u");
    for (const row of (isWhole && unwrapRows(reading, item)) || [item]) add(row, line, isExact);
  }

  try {
    if (scanner.take("[")) scanner.list("]", readItem);
    else for (; scanner.peek() !== ""; scanner.take(",")) readItem(mayBeWrapped);
    scanner.expectEnd();
  } catch (error) {
    if (!(error instanceof UserError) || error instanceof LimitError) throw error;
    const remedy = 'Write each row as a JSON object, like {"user_id": "u1", "amount": 5}.';
    throw reading.fault(lineAt(scanner.offset), `${error.message} ${remedy}`);
  }
  if (shape === "list") return findTable(reading, { rows, lines }, { hasFullRows: true, isBare: true });
  // With no rows there are no keys either.
  const names = rows.length > 0 ? positions.keys() : new Set(reading.wanted.map(({ name }) => name));
  return { names: [...names], rows, lines };
}

/** Gives the line of each offset. Offsets must come in rising order. */
function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let nextBreak = text.indexOf("\n");
  return (offset) => {
    for (; nextBreak >= 0 && nextBreak < offset; nextBreak = text.indexOf("\n", nextBreak + 1)) line += 1;
    return line;
  };
}
