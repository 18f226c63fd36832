import { unzipSync } from "fflate";
import type { PyodideInterface } from "pyodide";
import { SITE_PACKAGES } from "../assets";

/** Emscripten's linker. Pyodide's own way to it is asynchronous, and an `import` cannot wait. */
interface Linker {
  loadDynamicLibrary(name: string, flags: object, localScope: object): void;
}

/** A library that extensions share, such as `libarrow_python.so`. An extension's name has a second dot. */
const SHARED_LIBRARY = /(?<=^|\/)lib[\w-]+\.so$/;

/** Puts an archive's files in site-packages. An extension is linked when it is imported, so unused ones cost nothing. */
export function unpack(pyodide: PyodideInterface, archive: Uint8Array): void {
  const folders = new Set<string>();
  for (const [name, bytes] of Object.entries(unzipSync(archive))) {
    const library = SHARED_LIBRARY.exec(name)?.[0];
    if (library) {
      link(pyodide, library, bytes);
      continue;
    }
    const path = `${SITE_PACKAGES}/${name}`;
    const folder = path.slice(0, path.lastIndexOf("/"));
    if (!folders.has(folder)) pyodide.FS.mkdirTree(folder);
    folders.add(folder);
    pyodide.FS.writeFile(path, bytes, { canOwn: true } as object);
  }
}

/** Extensions ask for a library by its bare name, which the linker finds only among those it has already loaded. */
function link(pyodide: PyodideInterface, name: string, bytes: Uint8Array): void {
  const { _module: linker } = pyodide as unknown as { _module: Linker };
  const fs = { findObject: (wanted: string) => wanted === name, readFile: () => bytes };
  linker.loadDynamicLibrary(name, { global: false, nodelete: true, allowUndefined: true, fs }, {});
}
