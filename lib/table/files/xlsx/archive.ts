import { Unzip, UnzipInflate, unzipSync } from "fflate";
import { checkUnpackedSize } from "../limits";

/** Deflate expands a piece at most a thousandfold, so this bounds what is unpacked between two checks. */
const PIECE = 16_384;

/** The XML parts of a workbook, by their paths in lower case. */
export function unpackParts(file: string, bytes: Uint8Array): Map<string, string> {
  const sizes = new Map<string, number>();
  let total = 0;
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (/\.(xml|rels)$/i.test(name)) {
        sizes.set(name, originalSize);
        total += originalSize;
        checkUnpackedSize(file, total);
      }
      return false;
    },
  });

  // The sizes may lie, so the parts are streamed, and `set` throws as soon as one outgrows its size.
  const parts = new Map<string, string>();
  const unzip = new Unzip((entry) => {
    const size = sizes.get(entry.name);
    if (size === undefined) return;
    sizes.delete(entry.name);
    const content = new Uint8Array(size);
    let filled = 0;
    entry.ondata = (error, piece, isLast) => {
      if (error) throw error;
      content.set(piece, filled);
      filled += piece.length;
      if (isLast) parts.set(entry.name.toLowerCase(), new TextDecoder().decode(content));
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += PIECE)
    unzip.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
  return parts;
}
