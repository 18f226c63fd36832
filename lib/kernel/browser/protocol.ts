import { z } from "zod";
import { type CellAt, explanationSchema } from "@/lib/explain/explanation";
import { captureSchema } from "@/lib/export/captured";
import { exportSchema } from "@/lib/export/exported";
import { leakReportSchema } from "@/lib/leaks/report";
import { type Mutant, planSchema } from "@/lib/mutation/mutant";
import { suggestionSchema } from "@/lib/suggest/suggestion";
import type { MovedEvent } from "../cases/explain";
import type { FileChange } from "../project/folder";
import {
  caseRunSchema,
  outlineSchema,
  queryAnswerSchema,
  testRunSchema,
  type ViewOutline,
  viewOutlineSchema,
} from "../results";
import type { Progress } from "../runtime";

/** The one address that the page knows. Its script names the current build of everything else. */
export const RELAY_PATH = "/runtime/relay.js";

/** The kernel's methods that the page may call, each with the check that its result must pass. */
export const RESULTS = {
  outline: outlineSchema,
  runCase: caseRunSchema,
  explain: z.array(explanationSchema),
  planMutation: z.array(planSchema),
  tryMutant: z.string().nullable(),
  suggest: suggestionSchema,
  query: queryAnswerSchema,
  checkLeaks: leakReportSchema,
  exportCases: exportSchema,
  captureCases: captureSchema,
  columnsRead: viewOutlineSchema.shape.inputs,
  runTests: testRunSchema,
};

export type Call =
  | { method: "outline" }
  | { method: "runCase"; path: string }
  | { method: "explain"; path: string; cells: CellAt[]; moved?: MovedEvent }
  | { method: "planMutation"; views: string[] | null }
  | { method: "tryMutant"; mutant: Mutant; cases: string[] }
  | { method: "suggest"; view: string; toCatch?: Mutant }
  | { method: "checkLeaks"; path: string }
  | { method: "exportCases" }
  | { method: "captureCases"; ids: string[] }
  | { method: "columnsRead"; view: ViewOutline; known: ViewOutline["inputs"] }
  | { method: "query"; path: string; sql: string }
  | { method: "runTests"; ids: string[] };

/** The page sends `start` once, to which the relay adds the snapshot. Then it sends one call at a time. */
export type PageMessage =
  | { kind: "start"; interrupt: Uint8Array | undefined; snapshot?: Uint8Array }
  | { kind: "call"; call: Call; changes: FileChange[] };

const progressSchema: z.ZodType<Progress> = z.discriminatedUnion("kind", [
  z.object({ kind: z.enum(["database", "python"]) }),
  z.object({ kind: z.literal("package"), name: z.string().max(100).nullable() }),
]);

/** The bytes that start-up needs, counted as they are once decompressed. */
const downloadSchema = z.object({ received: z.int().min(0), total: z.int().min(0) });
export type Download = z.infer<typeof downloadSchema>;

export const workerMessageSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("download"), download: downloadSchema }),
  z.object({ kind: z.literal("progress"), progress: progressSchema }),
  z.object({ kind: z.literal("ready") }),
  z.object({ kind: z.literal("result"), result: z.unknown() }),
  z.object({ kind: z.literal("interrupted") }),
  z.object({ kind: z.literal("failed"), reason: z.string() }),
]);
export type WorkerMessage = z.infer<typeof workerMessageSchema>;

/** Gives nothing for a message that does not fit, even one that holds itself and so overflows the stack. */
export function validate<Output>(schema: z.ZodType<Output>, message: unknown): { value: Output } | undefined {
  try {
    return { value: schema.parse(message) };
  } catch {
    return undefined;
  }
}
