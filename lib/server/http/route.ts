import type { z } from "zod";
import { ApiError, type ErrorCode, SEE_SCHEMA } from "@/lib/api/error";
import type { Operation } from "@/lib/api/operation";
import { LIMITS } from "@/lib/files/limits";
import { UserError } from "@/lib/problem/user-error";
import type { Caller } from "../accounts/caller";
import type { Exchange } from "../accounts/sessions";
import { checkHealth } from "../health";
import { logRequest } from "../log";
import { settings } from "../settings";
import { type Admitted, authorise, identify } from "./admit";
import { readJson } from "./body";
import { clientAddress } from "./client-address";
import { checkOrigin } from "./guards";
import { countRequest } from "./rate-limit";
import { errorResponse, jsonResponse, redirectResponse } from "./responses";

type Parts<O extends Operation> = { [Part in "params" | "query" | "body"]: z.output<O[Part]> };
type Input<O extends Operation> = Parts<O> & Admitted<O> & { exchange: Exchange };
/** An action with nothing to tell returns nothing, and the answer is `{}`. */
type Output<O extends Operation> =
  Record<string, never> extends z.output<O["response"]> ? unknown : z.output<O["response"]>;

/** What the log says of a request, filled in as it is learned. */
type Seen = { client: string; user?: string; project?: string };

const ISSUES_SHOWN = 5;
const LONGEST_MESSAGE = 1000;

/** A Next route handler that admits and validates a request by the operation, and refuses in JSON whatever happens. */
export function route<O extends Operation>(operation: O, act: (input: Input<O>) => Output<O> | Promise<Output<O>>) {
  async function answer(request: Request, segments: unknown, seen: Seen): Promise<Response> {
    const { status } = operation;
    const exchange = { received: request.headers, reply: new Headers() };
    if (status !== 303) checkOrigin(request.headers, settings().url);
    const input: object = await readInput(operation, request, segments, exchange, seen);
    const output = await act(input as Input<O>);
    if (status === 303) return redirectResponse(String(output), exchange.reply);
    return jsonResponse(status, output ?? {}, exchange.reply);
  }

  async function handle(request: Request, context: { params: Promise<unknown> }): Promise<Response> {
    const start = performance.now();
    const seen: Seen = { client: clientAddress(request.headers) };
    const response = await answer(request, await context.params, seen).catch(async (error) =>
      errorResponse(await diagnose(error)),
    );
    // The operation's path and not the request's, which may hold a secret.
    if (!operation.isPolled)
      logRequest({ method: operation.method, route: operation.path, ...seen }, response.status, start);
    return response;
  }
  return Object.assign(handle, { operation });
}

/** The body comes last, so that no one makes the server read what they may not save. */
async function readInput(operation: Operation, request: Request, segments: unknown, exchange: Exchange, seen: Seen) {
  let caller: Caller | undefined;
  try {
    caller = await identify(operation, exchange);
    seen.user = caller?.id;
  } finally {
    if (!operation.isPolled) countRequest(seen.user ?? seen.client);
  }
  const params = operation.params && validate(operation.params, segments, "not_found");
  const scope = caller && (await authorise(operation, caller, params));
  seen.project = scope?.project?.id;
  const search = Object.fromEntries(new URL(request.url).searchParams);
  const query = operation.query && validate(operation.query, search, "invalid");
  const mostBytes = caller ? LIMITS.requestBytes : LIMITS.publicRequestBytes;
  const body = operation.body && validate(operation.body, await readJson(request, mostBytes), "invalid");
  return { caller, ...scope, params, query, body, exchange };
}

/** A lost database fails in many ways, so after any surprise it is simply asked whether it is there. */
async function diagnose(error: unknown): Promise<unknown> {
  if (error instanceof ApiError || error instanceof UserError) return error;
  return checkHealth().then(
    () => error,
    (unavailable) => unavailable,
  );
}

function validate(schema: z.ZodObject, value: unknown, code: ErrorCode): object {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const issues = error.issues
    .slice(0, ISSUES_SHOWN)
    .map(({ path, message }) => `${path.join(".") || "body"}: ${message}`);
  throw new ApiError(code, `${issues.join("; ").slice(0, LONGEST_MESSAGE)}.${SEE_SCHEMA}`);
}
