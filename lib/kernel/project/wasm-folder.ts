import type { PyodideInterface } from "pyodide";
import { type FileChange, ProjectFolder } from "./folder";

/** Where Python finds the project. lib/python/viewproof/places.py has it too. */
const ROOT = "/project";

type WasmFiles = PyodideInterface["FS"];

/** The project in Pyodide's file system: a folder on disk for the command line, and memory in the browser. */
export class WasmFolder extends ProjectFolder {
  private readonly fs: WasmFiles;

  constructor(
    private readonly pyodide: PyodideInterface,
    onDisk?: string,
  ) {
    const fs = pyodide.FS;
    super(
      {
        read: (path) => fs.readFile(path),
        entries: (folder) => entriesOf(fs, folder),
        isFolder: (path) => fs.isDir(fs.stat(path, true).mode),
      },
      ROOT,
    );
    this.fs = fs;
    fs.mkdirTree(ROOT);
    if (onDisk !== undefined) pyodide.mountNodeFS(ROOT, onDisk);
  }

  remount(onDisk: string): void {
    this.fs.chdir("/");
    // Pyodide's types leave this method out.
    (this.fs as WasmFiles & { unmount(path: string): void }).unmount(ROOT);
    this.pyodide.mountNodeFS(ROOT, onDisk);
  }

  write({ path, content }: FileChange): void {
    const { fs } = this;
    const full = `${ROOT}/${path}`;
    if (content) {
      fs.mkdirTree(parentOf(full));
      fs.writeFile(full, content);
    } else if (this.read(path)) {
      fs.unlink(full);
      // An empty folder would still be importable, and would stand in the way of a file of its name.
      const isEmpty = (folder: string) => folder !== ROOT && entriesOf(fs, folder).length === 0;
      for (let folder = parentOf(full); isEmpty(folder); folder = parentOf(folder)) fs.rmdir(folder);
    }
  }
}

function entriesOf(fs: WasmFiles, folder: string): string[] {
  return fs.readdir(folder).filter((name: string) => name !== "." && name !== "..");
}

function parentOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/"));
}
