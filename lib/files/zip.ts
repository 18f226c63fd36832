import {
  BlobReader,
  BlobWriter,
  type FileEntry,
  Uint8ArrayReader,
  ZipReader,
  ZipWriter,
} from "@zip.js/zip.js/lib/zip-core-native.js";
import { UserError } from "@/lib/problem/user-error";
import type { Files } from "./files";
import { LimitError } from "./limits";
import type { Offer, OfferedFile } from "./offered";

/** The browser's own streams already work a piece at a time, and the page's policy allows no script from a blob. */
const OPTIONS = { useWebWorkers: false };
/** Room for a zipped `.git` and virtual environment, which are listed and never unpacked. */
const MOST_ENTRIES = 200_000;

/** Lists a zip without unpacking any of it. */
export async function offerOfZip(zip: File): Promise<Offer> {
  const files: OfferedFile[] = [];
  try {
    // Unsafe paths are reported one by one later, and do not cost the whole zip.
    const reader = new ZipReader(new BlobReader(zip), { ...OPTIONS, filenameValidation: "tolerant" });
    for await (const entry of reader.getEntriesGenerator()) {
      // Some programs on Windows write backslashes, and some elsewhere begin each path with "./".
      const path = entry.filename.replaceAll("\\", "/").replace(/^\.\//, "");
      if (entry.directory || path.endsWith("/")) continue;
      files.push({ path, size: entry.uncompressedSize, isLink: entry.symlink, read: () => unpack(zip.name, entry) });
      if (files.length > MOST_ENTRIES) {
        throw new LimitError(`${zip.name} has over ${MOST_ENTRIES} files. Zip a smaller folder.`);
      }
    }
  } catch (cause) {
    if (cause instanceof UserError) throw cause;
    throw new UserError(`${zip.name} is not a zip, or is damaged. Zip the folder again, or open the folder.`, {
      cause,
    });
  }
  return { name: zip.name.replace(/\.zip$/i, ""), files };
}

async function unpack(zip: string, entry: FileEntry): Promise<Uint8Array> {
  if (entry.encrypted) throw new UserError(`${zip} has a password. Unpack it, and open the folder.`);
  // The limits were checked on the stated size, which may lie. `set` throws as soon as the file outgrows it.
  const content = new Uint8Array(entry.uncompressedSize);
  let filled = 0;
  const write = (piece: Uint8Array): void => {
    content.set(piece, filled);
    filled += piece.length;
  };
  try {
    await entry.getData(new WritableStream({ write }), { checkCrc32: true });
  } catch (cause) {
    throw new UserError(`${entry.filename} in ${zip} cannot be unpacked. Zip the folder again.`, { cause });
  }
  return content;
}

/** The files are inside one folder, so that unpacking scatters nothing. */
export async function zipOf(folder: string, files: Files): Promise<Blob> {
  const writer = new ZipWriter(new BlobWriter("application/zip"), OPTIONS);
  for (const [path, content] of files) await writer.add(`${folder}/${path}`, new Uint8ArrayReader(content));
  return writer.close();
}
