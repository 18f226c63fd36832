import { UserError } from "@/lib/problem/user-error";
import { mention } from "../text";

/** UTF-8, or UTF-16 where a byte order mark says so, as in Excel's "Unicode Text". */
export function decodeText(file: string, bytes: Uint8Array): string {
  const mark = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
  const encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new UserError(`${mention(file)} is not valid ${encoding.toUpperCase()}. Save it as UTF-8.`);
  }
}
