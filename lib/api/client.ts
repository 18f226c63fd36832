import type { z } from "zod";
import type { Edits, Files } from "@/lib/files/files";
import { encodeEdits, encodeFiles } from "./encoding";
import { ApiError, errorSchema, inUsersTerms } from "./error";
import { type Operation, urlOf } from "./operation";
import { OPERATIONS } from "./operations";

export type Send = (path: string, init: RequestInit) => Promise<Response>;
export type ApiClient = ReturnType<typeof apiClient>;

export type Asked<O extends Operation> = {
  [Part in "params" | "query" | "body" as O[Part] extends z.ZodObject ? Part : never]: z.input<O[Part]>;
};
export type Answer<O extends Operation> = z.output<O["response"]>;

const PATIENCE_MS = 120_000;

/** The API as functions. Each rejects only with an `ApiError`. */
export function apiClient(send: Send = (path, init) => fetch(path, init)) {
  async function call<O extends Operation>(operation: O, request: Asked<O>): Promise<Answer<O>> {
    const { params, query, body }: { params?: object; query?: object; body?: object } = request;
    let refusal: z.output<typeof errorSchema>;
    try {
      const response = await send(urlOf(operation, params, query), {
        method: operation.method,
        signal: AbortSignal.timeout(PATIENCE_MS),
        ...(body && { headers: { "content-type": "application/json" }, body: JSON.stringify(body) }),
      });
      const answer: unknown = await response.json();
      if (response.ok) return operation.response.parse(answer) as Answer<O>;
      refusal = errorSchema.parse(answer);
    } catch (cause) {
      throw new ApiError("unavailable", "The server does not answer. Start it, and try again.", { cause });
    }
    throw new ApiError(refusal.error.code, inUsersTerms(refusal.error.message));
  }

  return {
    call,
    createProject: (name: string, files: Files, teamId?: string) =>
      call(OPERATIONS.createProject, { body: { name, files: encodeFiles(files), teamId } }),
    readRevision: (projectId: string, number: number | "latest") =>
      call(OPERATIONS.readRevision, { params: { projectId, number } }),
    addRevision: (projectId: string, base: number, edits: Edits) =>
      call(OPERATIONS.addRevision, { params: { projectId }, body: { base, ...encodeEdits(edits) } }),
    readFolder: () => call(OPERATIONS.readFolder, {}),
    editFolder: (id: string, base: string, edits: Edits) =>
      call(OPERATIONS.editFolder, { body: { id, base, ...encodeEdits(edits) } }),
  };
}
