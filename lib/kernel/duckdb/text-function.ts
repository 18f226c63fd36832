import type { DuckDBBindings, DuckDBRuntime } from "@duckdb/duckdb-wasm/blocking";
import type { TextFunction } from "@/lib/sql/database";

// Replaces DuckDB-WASM's `callScalarUDF`, which returns every string as NUL bytes (it writes offsets where addresses
// belong) and calls a function row by row. The memory layout is that of CallScalarUDFFunction in its webdb.cc.

type CallScalarUDF = DuckDBRuntime["callScalarUDF"];

/** Emscripten's, whose types are not installed. */
type Module = Parameters<CallScalarUDF>[0] & {
  HEAPU8: Uint8Array;
  HEAPF64: Float64Array;
  _malloc(size: number): number;
  _free(address: number): void;
};

interface Batch {
  rows: number;
  args: { validityBuffer: number; dataBuffer: number; lengthBuffer: number }[];
}

const DECODER = new TextDecoder("utf-8", { ignoreBOM: true });
const ENCODER = new TextEncoder();
const DOUBLE = Float64Array.BYTES_PER_ELEMENT;

/** The message with which a query fails when a function has thrown. */
export const FUNCTION_FAILED = "A host function failed.";

interface Functions {
  /** In the order of their definition, which is how DuckDB numbers them, from 1. */
  list: TextFunction[];
  lastThrown?: unknown;
  /** DuckDB copies the strings of a result, and leaves their memory to us. */
  lastStrings: number;
}

/** All instances of DuckDB-WASM share one runtime object, so a call tells them apart only by its module. */
const byModule = new WeakMap<Module, Functions>();

export function functionsOf(bindings: DuckDBBindings): Functions {
  const module: Module = Reflect.get(bindings, "mod");
  const functions = byModule.get(module) ?? { list: [], lastStrings: 0 };
  byModule.set(module, functions);
  return functions;
}

export const callScalarUDF: CallScalarUDF = (instance, response, id, batchAt, batchSize, buffersAt) => {
  const module = instance as Module;
  const functions = byModule.get(module) as Functions;
  try {
    const batch: Batch = JSON.parse(readText(module, batchAt, batchSize));
    const results = (functions.list[id - 1] as TextFunction)(readArguments(module, batch, buffersAt));
    module._free(functions.lastStrings);
    const { addresses, lengths } = writeTexts(module, results);
    functions.lastStrings = addresses;
    const validity = module._malloc(results.length);
    const result = module._malloc(3 * DOUBLE);
    module.HEAPU8.set(
      results.map((text) => Number(text !== null)),
      validity,
    );
    module.HEAPF64.set([addresses, validity, lengths], result / DOUBLE);
    module.HEAPF64.set([0, result, 0], response / DOUBLE);
  } catch (error) {
    functions.lastThrown = error;
    const message = module._malloc(FUNCTION_FAILED.length);
    module.HEAPU8.set(ENCODER.encode(FUNCTION_FAILED), message);
    module.HEAPF64.set([1, message, FUNCTION_FAILED.length], response / DOUBLE);
  }
};

function readArguments(module: Module, { rows, args }: Batch, buffersAt: number): (string | null)[][] {
  const double = (at: number, index: number) => module.HEAPF64[at / DOUBLE + index] ?? 0;
  return args.map(({ validityBuffer, dataBuffer, lengthBuffer }) => {
    const validity = double(buffersAt, validityBuffer);
    const addresses = double(buffersAt, dataBuffer);
    const lengths = double(buffersAt, lengthBuffer);
    return Array.from({ length: rows }, (_, row) =>
      module.HEAPU8[validity + row] ? readText(module, double(addresses, row), double(lengths, row)) : null,
    );
  });
}

function readText(module: Module, at: number, size: number): string {
  return DECODER.decode(module.HEAPU8.subarray(at, at + size));
}

/** One block: the addresses, the lengths, then the bytes. No view of the heap is held while it may grow. */
function writeTexts(module: Module, texts: readonly (string | null)[]): { addresses: number; lengths: number } {
  const mostBytes = texts.reduce((sum, text) => sum + 3 * (text?.length ?? 0), 0);
  const addresses = module._malloc(2 * DOUBLE * texts.length + mostBytes);
  const lengths = addresses + DOUBLE * texts.length;
  let at = lengths + DOUBLE * texts.length;
  texts.forEach((text, row) => {
    const { written } = ENCODER.encodeInto(text ?? "", module.HEAPU8.subarray(at));
    module.HEAPF64[addresses / DOUBLE + row] = at;
    module.HEAPF64[lengths / DOUBLE + row] = written;
    at += written;
  });
  return { addresses, lengths };
}
