import { UserError } from "@/lib/problem/user-error";
import { type Literal, readLiteral } from "../literal";
import { Scanner } from "../scanner";
import { mention } from "../text";
import type { Records } from "./records";

/** Reads an array of objects, or one object after another. `JSON.parse` would round large integers. */
export function readJson(file: string, text: string): Records {
  const scanner = new Scanner(text);
  const lineAt = lineCounter(text);
  const positions = new Map<string, number>();
  const rows: Literal[][] = [];
  const lines: number[] = [];

  function readRow(): void {
    if (scanner.peek() !== "{") scanner.fail("an object");
    lines.push(lineAt(scanner.offset));
    const { pairs } = readLiteral(scanner) as Extract<Literal, { kind: "pairs" }>;
    const row: Literal[] = [];
    for (const [key, value] of pairs) {
      if (key?.kind !== "scalar") throw new UserError("A key is not text.");
      const position = positions.get(key.text) ?? positions.size;
      if (position in row) throw new UserError(`The key ${mention(key.text)} is there twice.`);
      positions.set(key.text, position);
      row[position] = value;
    }
    rows.push(row);
  }

  try {
    if (scanner.take("[")) scanner.list("]", readRow);
    else while (scanner.peek() !== "") readRow();
    scanner.expectEnd();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const remedy = 'Write each row as a JSON object, like {"user_id": "u1", "amount": 5}.';
    throw new UserError(`${error.message} ${remedy}`, { location: { file, line: lineAt(scanner.offset) } });
  }
  return { names: [...positions.keys()], rows, lines };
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
