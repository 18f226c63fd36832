import { UserError } from "@/lib/problem/user-error";
import { mention } from "../text";

const MARKS = new Map([
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
]);

/** UTF-8, or UTF-16 where a byte order mark says so, as in Excel's "Unicode Text". */
export function decodeText(file: string, bytes: Uint8Array): string {
  const encoding = markedEncoding(bytes) ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const [before = ""] = new TextDecoder(encoding).decode(bytes).split("\uFFFD", 1);
    const message = `${mention(file)} is not valid ${encoding.toUpperCase()}. Save it as UTF-8.`;
    throw new UserError(message, { location: { file, line: before.split("\n").length } });
  }
}

export function hasByteOrderMark(bytes: Uint8Array): boolean {
  return markedEncoding(bytes) !== undefined;
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  return [...MARKS].find(([, mark]) => mark.every((byte, at) => bytes[at] === byte))?.[0];
}
