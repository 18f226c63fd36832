const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const texts = new WeakMap<Uint8Array, string | null>();

/** Null for a file that is not UTF-8 text, which editing would damage. */
export function textOf(bytes: Uint8Array): string | null {
  if (!texts.has(bytes)) texts.set(bytes, decode(bytes));
  return texts.get(bytes) ?? null;
}

export function bytesOf(text: string): Uint8Array {
  const bytes = new TextEncoder().encode(text);
  texts.set(bytes, text);
  return bytes;
}

function decode(bytes: Uint8Array): string | null {
  if (bytes.includes(0)) return null;
  try {
    return decoder.decode(bytes);
  } catch {
    return null;
  }
}
