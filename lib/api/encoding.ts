import { fromBase64, toBase64 } from "@/lib/files/base64";
import type { Edits, Files } from "@/lib/files/files";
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
  const text = plainText(bytes);
  return text === undefined ? { content: toBase64(bytes), encoding: "base64" } : { content: text, encoding: "utf8" };
}

function plainText(bytes: Uint8Array): string | undefined {
  try {
    const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
    return CONTROL_CHARACTER.test(text) ? undefined : text;
  } catch {
    return undefined;
  }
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
