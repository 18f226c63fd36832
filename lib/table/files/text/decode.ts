import { UserError } from "@/lib/problem/user-error";
import { mention } from "../../text";
import { Ambiguity } from "../questions";
import type { Reading } from "../records";

const MARKS = new Map([
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
]);

const WESTERN = "windows-1252";
const CODE_PAGES = [WESTERN, "windows-1250", "windows-1251", "windows-1253", "shift_jis", "gbk", "big5", "euc-kr"];
/** What Western text does not have: a long run of accented letters, a rare sign, or a sign inside a word. */
const NOT_WESTERN = /[\x80-\xff]{4}|[\x80-\x9f¤¦¨¬¯¸ƒ†‡ˆ‰˜]|[a-z][£¥³¹¼½¾¿][a-z]/;

/** UTF-8, or UTF-16 where a byte order mark says so, as in Excel's "Unicode Text". */
export function decodeText(file: string, bytes: Uint8Array, encoding = markedEncoding(bytes) ?? "utf-8"): string {
  const text = decode(bytes, encoding);
  if (text !== undefined) return text;
  const [before = ""] = new TextDecoder(encoding).decode(bytes).split("\uFFFD", 1);
  const message = `${mention(file)} is not valid ${encoding.toUpperCase()}. Save it as UTF-8.`;
  throw new UserError(message, { location: { file, line: before.split("\n").length } });
}

/** Like `decodeText`, but also for UTF-16 with no mark and for the code pages in which Excel saves CSV. */
export function decodeData(reading: Reading, bytes: Uint8Array): string {
  const { file, answers } = reading;
  const known = markedEncoding(bytes) ?? unmarkedUtf16(bytes);
  if (known) return decodeText(file, bytes, known);
  const text = decode(bytes, "utf-8");
  if (text !== undefined) return text;
  if (answers.encoding) return decodeText(file, bytes, answers.encoding);

  const western = decodeText(file, bytes, WESTERN);
  const first = western.search(/[^\0-\x7f]/);
  const line = western.slice(0, first).split("\n").length;
  const lenient = new TextDecoder().decode(bytes);
  if (/[\xa0-\xff]/.test(lenient) && !/\uFFFD{2}/.test(lenient)) return decodeMixed(reading, bytes, lenient);
  if (!NOT_WESTERN.test(western)) {
    reading.note(line, "The file is not UTF-8, so it was read as Windows-1252.");
    return western;
  }
  const choices = CODE_PAGES.flatMap((answer) => {
    const sample = decode(bytes.subarray(0, first + 200), answer, true)?.slice(Math.max(0, first - 4), first + 12);
    return sample === undefined ? [] : { answer, meaning: mention(sample) };
  });
  const cause = "The file is not UTF-8, and does not say what its encoding is.";
  throw new Ambiguity({ key: "encoding", cause, choices }, { file, line });
}

/** UTF-8 to which another program has added Western text. `lenient` has U+FFFD for each byte that is not UTF-8. */
function decodeMixed(reading: Reading, bytes: Uint8Array, lenient: string): string {
  const encoder = new TextEncoder();
  const [first = "", ...rest] = lenient.split("\uFFFD");
  let [text, offset] = [first, encoder.encode(first).length];
  for (const part of rest) {
    const [stray, after] = [bytes[offset] as number, encoder.encode(part)];
    // Anything but one Western letter is more likely damage.
    const isLetter = stray >= 0xc0 && ((bytes[offset + 1] ?? 0) & 0xc0) !== 0x80;
    if (!isLetter) return decodeText(reading.file, bytes);
    text += String.fromCharCode(stray) + part;
    offset += 1 + after.length;
  }
  reading.note(
    first.split("\n").length,
    "Some letters are not UTF-8, as the others are. They were read as Windows-1252.",
  );
  return text;
}

export function hasByteOrderMark(bytes: Uint8Array): boolean {
  return markedEncoding(bytes) !== undefined;
}

function decode(bytes: Uint8Array, encoding: string, isCut = false): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    // Unless it is streaming, Node 20 decodes Windows-1252 as Latin-1, which has no €.
    if (decoder.encoding === "utf-8") return decoder.decode(bytes);
    return decoder.decode(bytes, { stream: true }) + (isCut ? "" : decoder.decode());
  } catch {
    return undefined;
  }
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  return [...MARKS].find(([, mark]) => mark.every((byte, at) => bytes[at] === byte))?.[0];
}

function unmarkedUtf16([a, b, c, d]: Uint8Array): string | undefined {
  if (a && b === 0 && c && d === 0) return "utf-16le";
  return a === 0 && b && c === 0 && d ? "utf-16be" : undefined;
}
