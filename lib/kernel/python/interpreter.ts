import { strFromU8 } from "fflate";
import { loadPyodide, type PyodideInterface } from "pyodide";
import { ASSETS, type Assets, type PackageIndex } from "../assets";
import { unpack } from "./unpack";

export interface InterpreterOptions {
  assets: Assets;
  environment: Record<string, string>;
  /** Answers a call from Python. Both the request and the reply are JSON. */
  answer(request: string): string;
  print(bytes: Uint8Array): void;
  /** Told when the first import of a package starts, since pandas takes seconds. */
  onPackage(name: string): void;
}

export interface Interpreter {
  pyodide: PyodideInterface;
  ask(request: string): string;
}

export async function startInterpreter(options: InterpreterOptions): Promise<Interpreter> {
  const { assets } = options;
  const pyodide = await loadPyodide({
    indexURL: assets.base,
    stdLibURL: assets.base + ASSETS.standardLibrary,
    jsglobals: Object.create(null),
    env: { ...options.environment, HOME: "/home/pyodide", LANG: "C.UTF-8", PYTHONDONTWRITEBYTECODE: "1", TZ: "UTC" },
  });
  const write = (bytes: Uint8Array): number => {
    options.print(bytes.slice());
    return bytes.length;
  };
  pyodide.setStdout({ write });
  pyodide.setStderr({ write });
  pyodide.setStdin({ stdin: () => null });

  const index: PackageIndex = JSON.parse(strFromU8(assets.read(ASSETS.packageIndex)));
  const unloaded = new Map(Object.entries(index));
  const install = (module: string): boolean => {
    const archive = unloaded.get(module);
    if (archive === undefined) return false;
    options.onPackage(archive.replace(/\.zip$/, ""));
    unpack(pyodide, assets.read(archive));
    for (const [name, other] of unloaded) if (other === archive) unloaded.delete(name);
    return true;
  };

  pyodide.registerJsModule("_viewproof_host", { answer: options.answer, install });
  unpack(pyodide, assets.read(ASSETS.ownPackages));
  return { pyodide, ask: pyodide.runPython("from viewproof.start import start; start()") };
}
