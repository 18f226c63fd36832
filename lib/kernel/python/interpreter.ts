import { strFromU8 } from "fflate";
import { loadPyodide, type PyodideInterface } from "pyodide";
import type { PyBuffer } from "pyodide/ffi";
import { ASSETS, type Assets, type PackageIndex } from "../assets";
import { unpack } from "./unpack";

export interface InterpreterOptions {
  assets: Assets;
  environment: Record<string, string>;
  /** Answers a call from Python. Both the request and the reply are JSON. */
  answer(request: string): string;
  print(bytes: Uint8Array): void;
  /** Told the name when the first import of a package starts, since pandas takes seconds, and null when it ends. */
  onPackage(name: string | null): void;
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
    env: {
      ...options.environment,
      HOME: "/home/pyodide",
      LANG: "C.UTF-8",
      PYTHONDONTWRITEBYTECODE: "1",
      // A set then has the same order in every run, and so have the results and versions that follow from it.
      PYTHONHASHSEED: "0",
      TZ: "UTC",
    },
  });
  const write = (bytes: Uint8Array): number => {
    options.print(bytes.slice());
    return bytes.length;
  };
  pyodide.setStdout({ write });
  pyodide.setStderr({ write });
  pyodide.setStdin({ stdin: () => null });

  const index: PackageIndex = JSON.parse(strFromU8(assets.read(ASSETS.packageIndex)));
  const unpacked = new Set<string>();
  pyodide.registerJsModule("_viewproof_host", {
    answer: (request: PyBuffer) => ENCODER.encode(options.answer(textOf(request))),
    announce: (module?: string) => options.onPackage(module ?? null),
    is_bundled: (module: string) => Object.hasOwn(index, module),
    install(module: string) {
      const archive = index[module];
      if (archive === undefined || unpacked.has(archive)) return;
      unpack(pyodide, assets.read(archive));
      unpacked.add(archive);
    },
  });
  unpack(pyodide, assets.read(ASSETS.ownPackages));
  const send: (request: Uint8Array) => PyBuffer = pyodide.runPython("from viewproof.start import start; start()");
  function ask(request: string): string {
    const reply = send(ENCODER.encode(request));
    try {
      return textOf(reply);
    } finally {
      reply.destroy();
    }
  }
  return { pyodide, ask };
}

// Text crosses as bytes, since Pyodide converts a string one character at a time.
const [ENCODER, DECODER] = [new TextEncoder(), new TextDecoder()];

function textOf(bytes: PyBuffer): string {
  const buffer = bytes.getBuffer("u8");
  try {
    return DECODER.decode(buffer.data);
  } finally {
    buffer.release();
  }
}
