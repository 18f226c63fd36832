import { z } from "zod";
import { LIMITS } from "@/lib/files/limits";
import { CHANGE_KINDS } from "@/lib/review/changed-cases";
import {
  countSchema,
  fileSchema,
  idSchema,
  lineSchema,
  ofProject,
  pathSchema,
  personSchema,
  revisionNumberSchema,
  timeSchema,
} from "../fields";
import type { Operations } from "../operation";
import { pageQuery, pageSchema } from "../paging";
import { messageSchema } from "./projects";

export const ofReview = ofProject.extend({ number: countSchema });

const branch = lineSchema.default("").describe("A project has one open review for each. The IDE's is the empty one.");
const files = z.array(fileSchema).max(LIMITS.files);
const decision = z.enum(["accepted", "rejected"]);
const result = z.enum(["passed", "failed"]);
const reviewState = z.enum(["open", "completed", "closed"]);

const verdictSchema = z.object({ reviewer: personSchema, decision, createdAt: timeSchema });
export type Verdict = z.output<typeof verdictSchema>;

const judgedCaseSchema = z.object({
  path: pathSchema,
  kind: z.enum(CHANGE_KINDS),
  hash: z.string().describe("Of the case and the files that it depends on, before and after. A verdict names it."),
  state: z.enum(["pending", "accepted", "rejected", "lapsed"]).describe("One rejection outweighs any acceptance."),
  verdicts: z.array(verdictSchema).describe("Those that count: each reviewer's last on this hash."),
  earlier: verdictSchema.nullable().describe("The review's last verdict on another hash of the case."),
});
export type JudgedCase = z.output<typeof judgedCaseSchema>;

const reviewSummarySchema = z.object({
  id: idSchema,
  number: z.int().describe("Counts from 1 in each project."),
  title: z.string(),
  branch: z.string(),
  state: reviewState,
  revision: revisionNumberSchema,
  base: revisionNumberSchema.describe("The accepted revision, now or when the review ended."),
  authors: z.array(personSchema),
  updatedAt: timeSchema,
  url: z.string().describe("The path of its page."),
});
export type ReviewSummary = z.output<typeof reviewSummarySchema>;

const reviewSchema = reviewSummarySchema.extend({
  cases: z.array(
    judgedCaseSchema.extend({
      claim: result.nullable().describe("What the author says that it did. The server has not checked it."),
      isOwn: z.boolean().describe("Whether the caller is an author of this change."),
    }),
  ),
});
export type Review = z.output<typeof reviewSchema>;

const requestSchema = z.strictObject({
  branch,
  title: lineSchema.default("").describe("Without it, an open review keeps its title."),
  claims: z
    .array(z.strictObject({ path: pathSchema, result }))
    .max(LIMITS.files)
    .default([])
    .describe("The author's own results."),
  coauthors: z.array(lineSchema).max(200).default([]).describe("Email addresses of members who are authors too."),
});
export type ReviewRequest = z.output<typeof requestSchema>;

const pushSchema = requestSchema.extend({
  files,
  base: revisionNumberSchema.optional().describe("The revision that the folder last pulled or pushed."),
  force: z.boolean().default(false).describe("Push even over work that the folder has not seen."),
  message: messageSchema,
});
export type Push = z.output<typeof pushSchema>;

const newVerdictSchema = z.strictObject({ path: pathSchema, hash: z.string(), decision });
export type NewVerdict = z.output<typeof newVerdictSchema>;

const reviewQuery = pageQuery.extend({ state: reviewState.optional(), branch: lineSchema.optional() });
export type ReviewQuery = z.output<typeof reviewQuery>;

const standingSchema = z.object({
  base: revisionNumberSchema.describe("The accepted revision."),
  cases: z.array(judgedCaseSchema),
  review: reviewSummarySchema.nullable().describe("The branch's open review."),
});
export type Standing = z.output<typeof standingSchema>;

const inboxItemSchema = reviewSummarySchema.extend({
  project: z.object({ id: idSchema, name: z.string() }),
  toJudge: z.int().describe("Cases that wait for a verdict, and that the caller may accept."),
  toMend: z.int().describe("Rejected cases of which the caller is an author."),
  toAnswer: z.int().describe("Open threads of the caller's in which someone else has the last word."),
  toComplete: z.boolean().describe("The caller is an author, and every change is accepted."),
});
export type InboxItem = z.output<typeof inboxItemSchema>;

export const REVIEW_OPERATIONS = {
  requestReview: {
    method: "POST",
    path: "/api/projects/{projectId}/reviews",
    summary: "Open a review of a revision, or move the branch's open review on to it",
    access: "edit",
    params: ofProject,
    body: requestSchema.extend({ revision: revisionNumberSchema }),
    status: 201,
    response: reviewSchema,
    errors: ["conflict"],
  },
  push: {
    method: "POST",
    path: "/api/projects/{projectId}/pushes",
    summary: "Save a whole folder as a revision, and request its review",
    access: "edit",
    params: ofProject,
    body: pushSchema,
    status: 201,
    response: z.object({
      revision: revisionNumberSchema,
      review: reviewSchema.nullable().describe("Null if the files are those of the accepted revision."),
    }),
    errors: ["stale_base"],
  },
  readStanding: {
    method: "POST",
    path: "/api/projects/{projectId}/standing",
    summary: "Say which cases of these files differ from the accepted revision, and their verdicts. It stores nothing",
    access: "read",
    params: ofProject,
    body: z.strictObject({ files, branch }),
    status: 200,
    response: standingSchema,
  },
  listReviews: {
    method: "GET",
    path: "/api/projects/{projectId}/reviews",
    summary: "List a project's reviews, newest first",
    access: "read",
    params: ofProject,
    query: reviewQuery,
    status: 200,
    response: pageSchema(reviewSummarySchema).extend({ acceptedRevision: revisionNumberSchema }),
  },
  readReview: {
    method: "GET",
    path: "/api/projects/{projectId}/reviews/{number}",
    summary: "Get a review with its changed cases",
    access: "read",
    params: ofReview,
    status: 200,
    response: reviewSchema,
  },
  judgeCase: {
    method: "POST",
    path: "/api/projects/{projectId}/reviews/{number}/verdicts",
    summary: "Accept or reject a changed case, as its hash now is",
    access: "review",
    params: ofReview,
    body: newVerdictSchema,
    status: 201,
    response: reviewSchema,
    errors: ["stale_base", "conflict"],
  },
  completeReview: {
    method: "POST",
    path: "/api/projects/{projectId}/reviews/{number}/completion",
    summary: "Make a review's revision the accepted one, once every changed case is accepted",
    access: "review",
    params: ofReview,
    body: z
      .strictObject({ revision: revisionNumberSchema, base: revisionNumberSchema })
      .describe("The revisions that the caller saw compared."),
    status: 200,
    response: reviewSchema,
    errors: ["stale_base", "conflict"],
  },
  closeReview: {
    method: "DELETE",
    path: "/api/projects/{projectId}/reviews/{number}",
    summary: "Close a review without accepting its revision. It stays readable",
    access: "edit",
    params: ofReview,
    status: 200,
    response: reviewSchema,
    errors: ["conflict"],
  },
  listInbox: {
    method: "GET",
    path: "/api/inbox",
    summary: "List the open reviews that wait for the caller. A page may be short, or empty, and yet have a next",
    access: "account",
    query: pageQuery,
    status: 200,
    response: pageSchema(inboxItemSchema),
  },
} as const satisfies Operations;
