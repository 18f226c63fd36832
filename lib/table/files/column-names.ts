import { nearest, offer } from "@/lib/problem/suggest";
import { UserError } from "@/lib/problem/user-error";
import { mention } from "../text";
import type { Reading } from "./records";

const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;
const QUOTED = /(?<=(["'`]))[\p{L}\p{N}_][\p{L}\p{N}_ .-]{0,60}(?=\1)/gu;

/** The same for `User ID`, `userId` and `user_id`. */
export function looseName(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_.-]+/g, "");
}

export function countWanted({ wanted }: Reading, headers: readonly string[]): number {
  const present = new Set(headers.map(looseName));
  return wanted.filter(({ name }) => present.has(looseName(name))).length;
}

/** Each header as the table's reader spells it. One is left alone if another is so like it that both could be meant. */
export function matchNames({ wanted, declared, code }: Reading, headers: readonly string[]): string[] {
  const [quoted, words] = [new Set(code.match(QUOTED)), new Set(code.match(WORD))];
  const lowerFirst = [...words].sort((a, b) => Number(a !== a.toLowerCase()) - Number(b !== b.toLowerCase()));
  const known = [...wanted.map(({ name }) => name), ...quoted, ...lowerFirst];
  const spellings = new Map(known.toReversed().map((name) => [looseName(name), name]));
  const looseHeaders = headers.map(looseName);

  return headers.map((header, at) => {
    const loose = looseHeaders[at] as string;
    const name = spellings.get(loose);
    if (name === undefined || looseHeaders.indexOf(loose) !== looseHeaders.lastIndexOf(loose)) return header;
    if (wanted.some((column) => column.name === header)) return header;
    // The code may do the renaming itself, as in `UserId AS user_id`. A word in another case may be just a keyword.
    const isRead = quoted.has(header) || (words.has(header) && header.toLowerCase() !== name.toLowerCase());
    return isRead && !declared.some((column) => column.name === name) ? header : name;
  });
}

/** JSON writers leave out a key whose value is null, so there an absent column is a fault only if it looks misspelt. */
export function absentNames({ file, required }: Reading, names: readonly string[], mayOmit: boolean): string[] {
  const absent = required.filter((name) => !names.includes(name));
  const undeclared = names.filter((name) => !required.includes(name));
  const unknown = absent.find((name) => !mayOmit || nearest(name, undeclared) !== undefined);
  if (unknown === undefined) return absent;
  throw new UserError(`${mention(file)} has no column ${mention(unknown)}. ${offer(unknown, names, "Its columns")}`);
}
