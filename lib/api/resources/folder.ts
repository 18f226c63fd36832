import { z } from "zod";
import { editFields, fileSchema, pathSchema } from "../fields";
import type { Operations } from "../operation";

const folderVersionSchema = z.object({
  version: z.string().describe("Changes whenever a file's path or content does."),
});

const folderSchema = folderVersionSchema.extend({
  id: z.string().describe("The same each time that this folder is served."),
  name: z.string(),
  files: z.array(fileSchema),
  skipped: z
    .array(z.object({ path: pathSchema, reason: z.string() }))
    .describe("Files that are not ignored, and yet cannot be in a project."),
});
export type Folder = z.output<typeof folderSchema>;

export const FOLDER_OPERATIONS = {
  readFolder: {
    method: "GET",
    path: "/api/folder",
    summary: "Get the files of the folder under `serve DIR`",
    access: "server-owner",
    status: 200,
    response: folderSchema,
    errors: ["not_found", "too_large"],
  },
  stampFolder: {
    method: "GET",
    path: "/api/folder/stamp",
    summary: "Tell cheaply whether the folder under `serve DIR` has changed",
    access: "server-owner",
    isPolled: true,
    status: 200,
    response: z.object({ stamp: z.string().describe("Changes whenever a file is written, added or removed.") }),
    errors: ["not_found", "too_large"],
  },
  editFolder: {
    method: "PATCH",
    path: "/api/folder",
    summary: "Write edits to the folder under `serve DIR`",
    access: "server-owner",
    body: z.strictObject({
      id: z.string().optional().describe("The folder's id. If given, no other folder is written to."),
      base: z.string().describe("The version that the edits were made to. The folder must still have it."),
      ...editFields,
    }),
    status: 200,
    response: folderVersionSchema,
    errors: ["not_found", "stale_base"],
  },
} as const satisfies Operations;
