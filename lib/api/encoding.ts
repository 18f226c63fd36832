import { fromBase64, toBase64 } from "@/lib/files/base64";
import { decodeText, type Edits, type Files } from "@/lib/files/files";
import { ApiError } from "./error";
import type { EncodedEdits, EncodedFile } from "./fields";

/** Characters that JSON would spell in six bytes each. */
const CONTROL_CHARACTER = /[^\P{Cc}\t\n\r]/u;
const LONE_SURROGATE = /\p{Cs}/u;

export function encodeFiles(files: Files): EncodedFile[] {
  return [...files].map(([path, bytes]) => ({ path, ...encodeContent(bytes) }));
}

export function decodeFiles(files: readonly EncodedFile[]): Files {
  refuseRepeats(files.map((file) => file.path));
  return new Map(files.map((file) => [file.path, decodeContent(file)]));
}

export function encodeEdits(edits: Edits): EncodedEdits {
  return {
    write: [...edits].flatMap(([path, bytes]) => (bytes ? [{ path, ...encodeContent(bytes) }] : [])),
    remove: [...edits].flatMap(([path, bytes]) => (bytes ? [] : [path])),
  };
}

export function decodeEdits({ write, remove }: EncodedEdits): Edits {
  refuseRepeats([...write.map((file) => file.path), ...remove]);
  return new Map<string, Uint8Array | null>([...remove.map((path) => [path, null] as const), ...decodeFiles(write)]);
}

export function encodeContent(bytes: Uint8Array): Omit<EncodedFile, "path"> {
  const text = decodeText(bytes);
  const isPlain = text !== null && !CONTROL_CHARACTER.test(text);
  return isPlain ? { content: text, encoding: "utf8" } : { content: toBase64(bytes), encoding: "base64" };
}

export function decodeContent({ path, content, encoding }: EncodedFile): Uint8Array {
  if (encoding === "utf8") {
    if (!LONE_SURROGATE.test(content)) return new TextEncoder().encode(content);
    throw new ApiError("invalid", `The content of ${path} is not valid Unicode. Send its bytes as base64.`);
  }
  try {
    return fromBase64(content);
  } catch (cause) {
    throw new ApiError("invalid", `The content of ${path} is not base64. For text, leave out "encoding".`, { cause });
  }
}

function refuseRepeats(paths: readonly string[]): void {
  const seen = new Set<string>();
  for (const path of paths) {
    if (seen.has(path)) throw new ApiError("invalid", `${path} is named twice. Name each file once.`);
    seen.add(path);
  }
}
