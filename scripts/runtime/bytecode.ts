import { zipSync } from "fflate";
import { loadPyodide, type PyodideInterface } from "pyodide";

export type Files = Record<string, Uint8Array>;

const COMPILER = `
import importlib.util, marshal

def to_bytecode(source, path):
    code = compile(source.to_bytes(), path, "exec", dont_inherit=True)
    unchecked_hash = (1).to_bytes(4, "little") + bytes(8)
    return importlib.util.MAGIC_NUMBER + unchecked_hash + marshal.dumps(code)

to_bytecode
`;

let compiler: Promise<PyodideInterface> | undefined;

/** Bytecode halves start-up. It is tied to the interpreter, so Pyodide compiles it. */
export async function zipAsBytecode(files: Files, installedAt: string): Promise<Uint8Array> {
  compiler ??= loadPyodide();
  const toBytecode = (await compiler).runPython(COMPILER);
  const entries = Object.entries(files).map(([path, source]) => {
    // A template is copied into users' projects, and never imported here.
    if (!path.endsWith(".py") || path.startsWith("viewproof/templates/")) return [path, source];
    const bytecode = toBytecode(new Uint8Array(source), `${installedAt}/${path}`);
    const bytes: Uint8Array = bytecode.toJs();
    bytecode.destroy();
    return [`${path}c`, bytes];
  });
  return zip(Object.fromEntries(entries));
}

/** Not deflated: the server compresses better, and Node reads it from disk. */
export function zip(files: Files): Uint8Array {
  // A fixed time keeps the zip's hash, and so browsers' caches, the same from one build to the next.
  return zipSync(files, { level: 0, mtime: "2000-01-01T00:00" });
}
