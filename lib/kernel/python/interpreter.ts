import { strFromU8 } from "fflate";
import { loadPyodide, type PyodideInterface } from "pyodide";
import type { PyBuffer } from "pyodide/ffi";
import { ASSETS, type Assets, type PackageIndex } from "../assets";
import { unpack } from "./unpack";

export interface InterpreterOptions {
  assets: Assets;
  /** From `takeSnapshot`. */
  snapshot?: Uint8Array;
  environment: Record<string, string>;
  /** Answers a call from Python. */
  answer(request: Uint8Array): Uint8Array;
  print(bytes: Uint8Array): void;
  /** Told the name when the first import of a package starts, since pandas takes seconds, and null when it ends. */
  onPackage(name: string | null): void;
}

export interface Interpreter {
  pyodide: PyodideInterface;
  ask(request: Uint8Array): Uint8Array;
}

const ENVIRONMENT = {
  HOME: "/home/pyodide",
  LANG: "C.UTF-8",
  PYTHONDONTWRITEBYTECODE: "1",
  // A set then has the same order in every run, and so have the results and versions that follow from it.
  PYTHONHASHSEED: "0",
  TZ: "UTC",
};

/** The memory of an interpreter that has done its imports. It holds no files, so it names the archives to unpack. */
export async function takeSnapshot(assets: Assets, modules: string): Promise<Uint8Array> {
  const { pyodide, unpacked } = await boot({ assets, answer: (request) => request, onPackage() {} }, true);
  pyodide.runPython(`import ${modules}`);
  // The host is the one JavaScript object that Python holds.
  return pyodide.makeMemorySnapshot({ serializer: () => [...unpacked] });
}

async function boot(
  options: Omit<InterpreterOptions, "environment" | "print">,
  forSnapshot = false,
): Promise<{ pyodide: PyodideInterface; unpacked: Set<string> }> {
  const { assets, snapshot } = options;
  const index: PackageIndex = JSON.parse(strFromU8(assets.read(ASSETS.packageIndex)));
  const unpacked = new Set<string>();
  function install(archive: string | undefined): void {
    if (archive === undefined || unpacked.has(archive)) return;
    unpack(pyodide, assets.read(archive));
    unpacked.add(archive);
  }
  const host = {
    answer: (request: PyBuffer) => options.answer(copyOf(request)),
    announce: (module?: string) => options.onPackage(module ?? null),
    is_bundled: (module: string) => Object.hasOwn(index, module),
    install: (module: string) => install(index[module]),
  };

  let archives = [ASSETS.ownPackages];
  const pyodide = await loadPyodide({
    indexURL: assets.base,
    stdLibURL: assets.base + ASSETS.standardLibrary,
    jsglobals: Object.create(null),
    env: { ...ENVIRONMENT },
    // Otherwise it is the script's path, which a snapshot would take from the build to every visitor.
    _sysExecutable: "/python",
    _makeSnapshot: forSnapshot,
    _loadSnapshot: snapshot,
    _snapshotDeserializer(named: string[]) {
      archives = named;
      return host;
    },
  });
  if (!snapshot) pyodide.registerJsModule("_viewproof_host", host);
  for (const archive of archives) install(archive);
  return { pyodide, unpacked };
}

export async function startInterpreter(options: InterpreterOptions): Promise<Interpreter> {
  // A snapshot was taken on another JavaScript engine, perhaps, and only saves time.
  const { pyodide } = await boot(options).catch((error) =>
    options.snapshot ? boot({ ...options, snapshot: undefined }) : Promise.reject(error),
  );
  const write = (bytes: Uint8Array): number => {
    options.print(bytes.slice());
    return bytes.length;
  };
  pyodide.setStdout({ write });
  pyodide.setStderr({ write });
  pyodide.setStdin({ stdin: () => null });

  const start = pyodide.runPython("from viewproof.start import start; start");
  const send: (request: Uint8Array) => PyBuffer = start(JSON.stringify(options.environment));
  function ask(request: Uint8Array): Uint8Array {
    const reply = send(request);
    try {
      return copyOf(reply);
    } finally {
      reply.destroy();
    }
  }
  return { pyodide, ask };
}

function copyOf(bytes: PyBuffer): Uint8Array {
  const buffer = bytes.getBuffer("u8");
  try {
    return new Uint8Array(buffer.data as Uint8Array);
  } finally {
    buffer.release();
  }
}
