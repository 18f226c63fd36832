import { decodeText } from "@/lib/files/files";

const texts = new WeakMap<Uint8Array, string | null>();

/** Null for a file that is not UTF-8 text, which editing would damage. */
export function textOf(bytes: Uint8Array): string | null {
  if (!texts.has(bytes)) texts.set(bytes, decodeText(bytes));
  return texts.get(bytes) ?? null;
}

export function bytesOf(text: string): Uint8Array {
  const bytes = new TextEncoder().encode(text);
  texts.set(bytes, text);
  return bytes;
}
