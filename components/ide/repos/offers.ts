import { isToolName } from "@/lib/files/ignored";
import { type Offer, type OfferedFile, unwrapped } from "@/lib/files/offered";
import { UserError } from "@/lib/problem/user-error";

// The three ways in which a browser hands over a project. None reads a file's contents yet.

export async function offerOfChosenZip(zip: File): Promise<Offer> {
  const { offerOfZip } = await import("@/lib/files/zip");
  return unwrapped(await offerOfZip(zip));
}

export function offerOfChosenFolder(files: File[]): Offer {
  return unwrapped({ name: "The folder", files: files.map((file) => offered(file.webkitRelativePath, file)) });
}

/** Must be called while the drop event lasts, since the browser empties `dropped` after it. */
export async function offerOfDrop(dropped: DataTransfer): Promise<Offer> {
  const entry = dropped.items[0]?.webkitGetAsEntry();
  const [file] = dropped.files;
  if (!file || dropped.items.length > 1) throw new UserError("Drop one folder, or one zip.");
  if (!(entry && isFolder(entry))) return offerOfChosenZip(file);
  return { name: entry.name, files: await filesIn(entry, "") };
}

const isFolder = (entry: FileSystemEntry): entry is FileSystemDirectoryEntry => entry.isDirectory;

async function filesIn(folder: FileSystemDirectoryEntry, prefix: string): Promise<OfferedFile[]> {
  const reader = folder.createReader();
  const files: OfferedFile[][] = [];
  for (;;) {
    // Each call gives only the next hundred or so.
    const entries = await new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail));
    if (entries.length === 0) return files.flat();
    const wanted = entries.filter(({ name }) => !isToolName(name));
    files.push(...(await Promise.all(wanted.map((entry) => filesAt(entry, prefix + entry.name)))));
  }
}

async function filesAt(entry: FileSystemEntry, path: string): Promise<OfferedFile[]> {
  if (isFolder(entry)) return filesIn(entry, `${path}/`);
  return [offered(path, await new Promise<File>((done, fail) => (entry as FileSystemFileEntry).file(done, fail)))];
}

function offered(path: string, file: File): OfferedFile {
  return { path, size: file.size, read: async () => new Uint8Array(await file.arrayBuffer()) };
}
