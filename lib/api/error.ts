import { z } from "zod";

export const STATUS_OF = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  not_found: 404,
  stale_base: 409,
  conflict: 409,
  too_large: 413,
  unsupported_media_type: 415,
  rate_limited: 429,
  internal: 500,
  unavailable: 503,
} as const;

export type ErrorCode = keyof typeof STATUS_OF;

export const errorSchema = z.object({
  error: z.object({
    code: z.enum(Object.keys(STATUS_OF) as ErrorCode[]),
    message: z.string().describe("What is wrong and what to do, for a person to read."),
  }),
});

/** Ends the refusal of a request that does not fit its schema. */
export const SEE_SCHEMA = " See /api/openapi.json.";

/** For someone who filled in a form or typed a command, and never saw the request: no schema, and no `tags.0`. */
export function inUsersTerms(message: string): string {
  return message.endsWith(SEE_SCHEMA) ? message.slice(0, -SEE_SCHEMA.length).replace(/\.\d+:/g, ":") : message;
}

/** A refused request, as the server throws it and as the client receives it. The message is for the user. */
export class ApiError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }

  get status(): number {
    return STATUS_OF[this.code];
  }
}
