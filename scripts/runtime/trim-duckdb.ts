const HEADER_BYTES = 8;
const EXPORT_SECTION = 7;

/**
 * DuckDB exports 75,000 symbols for its extensions, which we never load. They are a fifth of the file, and linking them
 * is much of its start. This keeps those that its own script names, and those that it imports back from itself.
 */
export function trimDuckDB(wasm: Uint8Array<ArrayBuffer>, script: string): Uint8Array {
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(wasm)).map(({ name }) => name);
  const named = new Set([...imports, ...(script.match(/[\w$]+/g) ?? [])]);
  const reader = new Reader(wasm, HEADER_BYTES);
  for (;;) {
    const start = reader.at;
    const id = reader.number();
    const section = new Reader(reader.sized(), 0);
    if (id !== EXPORT_SECTION) continue;
    // Emscripten's script has a C name with an underscore before it.
    const kept = exportsOf(section).flatMap(({ name, bytes }) =>
      named.has(name) || named.has(`_${name}`) ? [bytes] : [],
    );
    const body = Buffer.concat([leb128(kept.length), ...kept]);
    return Buffer.concat([wasm.subarray(0, start), leb128(id), leb128(body.length), body, wasm.subarray(reader.at)]);
  }
}

function exportsOf(section: Reader): { name: string; bytes: Uint8Array }[] {
  const decoder = new TextDecoder();
  return Array.from({ length: section.number() }, () => {
    const start = section.at;
    const name = decoder.decode(section.sized());
    // Its kind, and its index.
    section.number();
    section.number();
    return { name, bytes: section.bytes.subarray(start, section.at) };
  });
}

class Reader {
  constructor(
    readonly bytes: Uint8Array,
    public at: number,
  ) {}

  number(): number {
    const byte = this.bytes[this.at++];
    if (byte === undefined) throw new Error("DuckDB's WebAssembly has no exports.");
    return byte < 0x80 ? byte : byte - 0x80 + 0x80 * this.number();
  }

  sized(): Uint8Array {
    const size = this.number();
    this.at += size;
    return this.bytes.subarray(this.at - size, this.at);
  }
}

function leb128(value: number): Uint8Array {
  return value < 0x80 ? Uint8Array.of(value) : Uint8Array.of((value & 0x7f) | 0x80, ...leb128(value >>> 7));
}
