import { z } from "zod";
import { caseRunSchema, outlineSchema } from "../results";
import type { Progress } from "../runtime";

/** The one address that the page knows. Its script names the current build of everything else. */
export const RELAY_PATH = "/runtime/relay.js";

/** The kernel's methods that the page may call, each with the check that its result must pass. */
export const RESULTS = { writeFiles: z.void(), outline: outlineSchema, runCase: caseRunSchema };

export type Method = keyof typeof RESULTS;
export type Result<Name extends Method> = z.infer<(typeof RESULTS)[Name]>;
export type Call = { method: Method; args: unknown[] };

/** The page sends `start` once, and then one call at a time. */
export type PageMessage = { kind: "start"; interrupt: Uint8Array | undefined } | ({ kind: "call" } & Call);

const progressSchema: z.ZodType<Progress> = z.discriminatedUnion("kind", [
  z.object({ kind: z.enum(["database", "python"]) }),
  z.object({ kind: z.literal("package"), name: z.string() }),
]);

export const workerMessageSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("progress"), progress: progressSchema }),
  z.object({ kind: z.literal("ready") }),
  z.object({ kind: z.literal("result"), result: z.unknown() }),
  z.object({ kind: z.literal("interrupted") }),
  z.object({ kind: z.literal("failed"), message: z.string() }),
]);
export type WorkerMessage = z.infer<typeof workerMessageSchema>;
