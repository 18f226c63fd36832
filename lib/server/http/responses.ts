import { ApiError } from "@/lib/api/error";
import { LimitError } from "@/lib/files/limits";
import { UserError } from "@/lib/problem/user-error";
import { RateLimitError } from "../allowance";
import { log } from "../log";

/** Prisma's codes for a duplicate key, a missing parent, a missing row and a deadlock. Each is checked for beforehand. */
const LOST_A_RACE: unknown[] = ["P2002", "P2003", "P2025", "P2034"];

export function jsonResponse(status: number, body: unknown, headers = new Headers()): Response {
  headers.set("Cache-Control", "no-store");
  return Response.json(body, { status, headers });
}

export function redirectResponse(location: string, headers: Headers): Response {
  headers.set("Cache-Control", "no-store");
  headers.set("Location", location);
  return new Response(null, { status: 303, headers });
}

export function errorResponse(error: unknown): Response {
  const { status, code, message } = asApiError(error);
  const headers = new Headers(error instanceof RateLimitError ? { "Retry-After": `${error.retryAfterSeconds}` } : {});
  return jsonResponse(status, { error: { code, message } }, headers);
}

function asApiError(error: unknown): ApiError {
  if (error instanceof ApiError) return error;
  if (error instanceof UserError)
    return new ApiError(error instanceof LimitError ? "too_large" : "invalid", error.message);
  if (error instanceof Error && "code" in error && LOST_A_RACE.includes(error.code)) {
    log("warn", "A request lost a race", { error });
    return new ApiError("conflict", "Someone has just changed or deleted this. Reload, and try again.");
  }
  log("error", "A request failed", { error });
  return new ApiError("internal", "The server failed, and has logged why. Try again.");
}
