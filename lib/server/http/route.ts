import type { z } from "zod";
import { ApiError, type ErrorCode } from "@/lib/api/error";
import type { Operation } from "@/lib/api/operations";
import { UserError } from "@/lib/problem/user-error";
import { checkHealth } from "../health";
import { readJson } from "./body";
import { checkOrigin } from "./guards";
import { errorResponse, jsonResponse } from "./responses";

type Input<O extends Operation> = { [Part in "params" | "query" | "body"]: z.output<O[Part]> };
type Output<O extends Operation> = z.output<O["response"]>;

const ISSUES_SHOWN = 5;
const LONGEST_MESSAGE = 1000;

/** A Next route handler that admits a request, validates it by the operation, and answers in JSON whatever happens. */
export function route<O extends Operation>(operation: O, act: (input: Input<O>) => Output<O> | Promise<Output<O>>) {
  async function handle(request: Request, context: { params: Promise<unknown> }): Promise<Response> {
    try {
      checkOrigin(request.headers);
      const { params, query, body } = operation;
      const input = {
        params: params && validate(params, await context.params, "not_found"),
        query: query && validate(query, Object.fromEntries(new URL(request.url).searchParams), "invalid"),
        body: body && validate(body, await readJson(request), "invalid"),
      };
      return jsonResponse(operation.status, await act(input as Input<O>));
    } catch (error) {
      return errorResponse(await diagnose(error));
    }
  }
  return Object.assign(handle, { operation });
}

/** A lost database fails in many ways, so after any surprise it is simply asked whether it is there. */
async function diagnose(error: unknown): Promise<unknown> {
  if (error instanceof ApiError || error instanceof UserError) return error;
  return checkHealth().then(
    () => error,
    (unavailable) => unavailable,
  );
}

function validate(schema: z.ZodType, value: unknown, code: ErrorCode): unknown {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const issues = error.issues
    .slice(0, ISSUES_SHOWN)
    .map(({ path, message }) => `${path.join(".") || "body"}: ${message}`);
  throw new ApiError(code, `${issues.join("; ").slice(0, LONGEST_MESSAGE)}. See /api/openapi.json.`);
}
