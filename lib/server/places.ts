import { join } from "node:path";
import { encodeFiles } from "@/lib/api/encoding";
import type { Place } from "@/lib/store/store";
import { readFolder } from "./folder/read";
import { folderId } from "./folder/served";
import { settings } from "./settings";

/** A draft of one of the package's examples. */
export function examplePlace(example: string, url: string): Place {
  const { files } = readFolder(join(settings().packageRoot, "examples", example));
  return { kind: "draft", example, url, files: encodeFiles(files) };
}

/** The folder under `serve DIR`, if there is one. A page that asks must be rendered per request. */
export function folderPlace(): Place | undefined {
  const { folder } = settings();
  return folder ? { kind: "folder", id: folderId(folder) } : undefined;
}
