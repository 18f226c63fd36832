import { TOOL_MARKERS } from "@/lib/files/ignored";

const TOOL_FOLDERS = new Set(["node_modules", "__pycache__", "site-packages"]);

export interface FileChange {
  path: string;
  /** `null` removes the file. */
  content: Uint8Array | null;
}

export interface FileSystem {
  read(path: string): Uint8Array;
  entries(folder: string): string[];
  /** A link to a folder is none. */
  isFolder(path: string): boolean;
}

/** The project's files, as Python sees them. */
export class ProjectFolder {
  constructor(
    private readonly files: FileSystem,
    private readonly root: string,
  ) {}

  read(path: string): Uint8Array | undefined {
    try {
      return this.files.read(`${this.root}/${path}`);
    } catch {
      return undefined;
    }
  }

  readText(path: string): string | undefined {
    const bytes = this.read(path);
    return bytes && new TextDecoder().decode(bytes);
  }

  /** Sorted, without what tools keep in a project. Like Tecton, it follows no link to a folder. */
  list(folder = ""): string[] {
    const names = this.files.entries(`${this.root}/${folder}`);
    if (folder !== "" && TOOL_MARKERS.some((marker) => names.includes(marker))) return [];
    return names.sort().flatMap((name) => {
      const path = folder + name;
      if (!this.files.isFolder(`${this.root}/${path}`)) return [path];
      return name.startsWith(".") || TOOL_FOLDERS.has(name) ? [] : this.list(`${path}/`);
    });
  }
}
