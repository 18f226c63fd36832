import type { PyodideInterface } from "pyodide";

/** Where Python finds the project. lib/python/viewproof/places.py has it too. */
const ROOT = "/project";

const TOOL_FOLDERS = new Set(["node_modules", "__pycache__", "site-packages"]);
/** Files by which a virtual environment or a Conda environment declares itself. */
const TOOL_MARKERS = ["pyvenv.cfg", "conda-meta"];

export interface FileChange {
  path: string;
  /** `null` removes the file. */
  content: Uint8Array | null;
}

/** The project's files, in Python's file system: a folder on disk for the command line, and memory in the browser. */
export class ProjectFolder {
  private readonly fs: PyodideInterface["FS"];

  constructor(
    private readonly pyodide: PyodideInterface,
    onDisk?: string,
  ) {
    this.fs = pyodide.FS;
    this.fs.mkdirTree(ROOT);
    if (onDisk !== undefined) pyodide.mountNodeFS(ROOT, onDisk);
  }

  remount(onDisk: string): void {
    this.fs.chdir("/");
    // Pyodide's types leave this method out.
    (this.fs as typeof this.fs & { unmount(path: string): void }).unmount(ROOT);
    this.pyodide.mountNodeFS(ROOT, onDisk);
  }

  read(path: string): Uint8Array | undefined {
    try {
      return this.fs.readFile(`${ROOT}/${path}`);
    } catch {
      return undefined;
    }
  }

  readText(path: string): string | undefined {
    const bytes = this.read(path);
    return bytes && new TextDecoder().decode(bytes);
  }

  write({ path, content }: FileChange): void {
    const full = `${ROOT}/${path}`;
    if (content) {
      this.fs.mkdirTree(parentOf(full));
      this.fs.writeFile(full, content);
    } else if (this.read(path)) {
      this.fs.unlink(full);
      // An empty folder would still be importable, and would stand in the way of a file of its name.
      for (
        let folder = parentOf(full);
        folder !== ROOT && this.entries(folder).length === 0;
        folder = parentOf(folder)
      ) {
        this.fs.rmdir(folder);
      }
    }
  }

  /** Sorted, without what tools keep in a project. Like Tecton, it follows no link to a folder. */
  list(folder = ""): string[] {
    const names = this.entries(`${ROOT}/${folder}`);
    if (folder !== "" && TOOL_MARKERS.some((marker) => names.includes(marker))) return [];
    return names.sort().flatMap((name) => {
      const path = folder + name;
      if (!this.fs.isDir(this.fs.stat(`${ROOT}/${path}`, true).mode)) return [path];
      return name.startsWith(".") || TOOL_FOLDERS.has(name) ? [] : this.list(`${path}/`);
    });
  }

  private entries(folder: string): string[] {
    return this.fs.readdir(folder).filter((name: string) => name !== "." && name !== "..");
  }
}

function parentOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/"));
}
