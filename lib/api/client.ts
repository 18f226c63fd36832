import type { z } from "zod";
import type { Edits, Files } from "@/lib/files/files";
import { encodeEdits, encodeFiles } from "./encoding";
import { ApiError } from "./error";
import {
  errorSchema,
  folderSchema,
  folderVersionSchema,
  projectSchema,
  revisionSchema,
  revisionSummarySchema,
} from "./schemas";

export type Send = (path: string, init: RequestInit) => Promise<Response>;
export type ApiClient = ReturnType<typeof apiClient>;

const PATIENCE_MS = 120_000;

/** The API as functions. Each rejects only with an `ApiError`. */
export function apiClient(send: Send = (path, init) => fetch(path, init)) {
  async function call<T>(method: string, path: string, schema: z.ZodType<T>, body?: object): Promise<T> {
    let refusal: z.output<typeof errorSchema>;
    try {
      const response = await send(`/api${path}`, {
        method,
        signal: AbortSignal.timeout(PATIENCE_MS),
        ...(body && { headers: { "content-type": "application/json" }, body: JSON.stringify(body) }),
      });
      const answer: unknown = await response.json();
      if (response.ok) return schema.parse(answer);
      refusal = errorSchema.parse(answer);
    } catch (cause) {
      throw new ApiError("unavailable", "The server does not answer. Start it, and try again.", { cause });
    }
    throw new ApiError(refusal.error.code, refusal.error.message);
  }

  const revisions = (id: string): string => `/projects/${encodeURIComponent(id)}/revisions`;

  return {
    createProject: (name: string, files: Files) =>
      call("POST", "/projects", projectSchema, { name, files: encodeFiles(files) }),
    readRevision: (id: string, revision: number | "latest") =>
      call("GET", `${revisions(id)}/${revision}`, revisionSchema),
    addRevision: (id: string, base: number, edits: Edits) =>
      call("POST", revisions(id), revisionSummarySchema, { base, ...encodeEdits(edits) }),
    readFolder: () => call("GET", "/folder", folderSchema),
    editFolder: (id: string, base: string, edits: Edits) =>
      call("PATCH", "/folder", folderVersionSchema, { id, base, ...encodeEdits(edits) }),
  };
}
