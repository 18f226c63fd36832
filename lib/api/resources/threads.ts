import { z } from "zod";
import { countSchema, pathSchema, personSchema, revisionNumberSchema, timeSchema } from "../fields";
import type { Operations } from "../operation";
import { pageQuery, pageSchema } from "../paging";
import { ofReview } from "./reviews";

export const THREAD_LIMITS = { text: 10_000, quote: 500, comments: 200 };

const storable = z.string().refine((text) => !/[\0\p{Cs}]/u.test(text), "Give valid Unicode, without NUL");
const short = storable.max(THREAD_LIMITS.quote);
const text = storable.trim().min(1).max(THREAD_LIMITS.text).describe("Plain text.");
const ordinal = z.int32().min(1);

const place = { path: pathSchema.pipe(storable.max(1000)), side: z.enum(["before", "after"]) };
const inTable = {
  ...place,
  table: short.describe("`inputs.NAME`, `entities`, `events` or `expected`."),
  row: ordinal.describe("Counts from 1, on that side."),
};

export const anchorSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("case"), ...place }),
  z.object({ kind: z.literal("line"), ...place, line: ordinal }),
  z.object({ kind: z.literal("row"), ...inTable }),
  z.object({ kind: z.literal("cell"), ...inTable, column: short }),
]);
export type Anchor = z.output<typeof anchorSchema>;

const quote = short.describe("What stood there, by which a later revision finds the place again.");

const threadSchema = z.object({
  id: z.int(),
  anchor: anchorSchema,
  quote,
  revision: revisionNumberSchema.describe("The review's revision when the thread began."),
  isResolved: z.boolean(),
  comments: z.array(z.object({ id: z.int(), author: personSchema, text: z.string(), createdAt: timeSchema })),
});
export type Thread = z.output<typeof threadSchema>;

const newThreadSchema = z.strictObject({ anchor: anchorSchema, quote: quote.default(""), text });
export type NewThread = z.output<typeof newThreadSchema>;

const ofThread = ofReview.extend({ threadId: countSchema });

export const THREAD_OPERATIONS = {
  listThreads: {
    method: "GET",
    path: "/api/projects/{projectId}/reviews/{number}/threads",
    summary: "List a review's threads with their comments, newest first",
    access: "read",
    params: ofReview,
    query: pageQuery,
    status: 200,
    response: pageSchema(threadSchema),
  },
  startThread: {
    method: "POST",
    path: "/api/projects/{projectId}/reviews/{number}/threads",
    summary: "Start a thread on a case, a line of code, a row or a cell",
    access: "review",
    params: ofReview,
    body: newThreadSchema,
    status: 201,
    response: threadSchema,
  },
  addComment: {
    method: "POST",
    path: "/api/projects/{projectId}/reviews/{number}/threads/{threadId}/comments",
    summary: "Reply in a thread, which reopens it",
    access: "review",
    params: ofThread,
    body: z.strictObject({ text }),
    status: 201,
    response: threadSchema,
    errors: ["conflict"],
  },
  resolveThread: {
    method: "PATCH",
    path: "/api/projects/{projectId}/reviews/{number}/threads/{threadId}",
    summary: "Resolve or reopen a thread",
    access: "review",
    params: ofThread,
    body: z.strictObject({ isResolved: z.boolean() }),
    status: 200,
    response: threadSchema,
  },
} as const satisfies Operations;
