import { z } from "zod";
import { locationSchema } from "@/lib/problem/problem";
import { UserError } from "@/lib/problem/user-error";
import { QueryError } from "@/lib/sql/database";
import { decodeMessage, encodeMessage } from "./message";

// TypeScript and Python call each other with one message each way, so the same calls can cross a pipe to CPython.
// The other half is lib/python/viewproof/host.py.

/** What Python may call, by name. */
export type HostCalls = Record<string, (input: unknown) => unknown>;

export function hostCall<Input>(schema: z.ZodType<Input>, run: (input: Input) => unknown): HostCalls[string] {
  return (input) => run(schema.parse(input));
}

const failureSchema = z.object({
  token: z.number(),
  message: z.string(),
  location: locationSchema.nullable(),
  details: z.record(z.string(), z.unknown()),
  interrupted: z.boolean(),
});

/** An exception in Python. If it travels back into Python, the token finds the original, which is raised again. */
export class PythonError extends UserError {
  readonly token: number;
  /** It is a KeyboardInterrupt, which ends the whole call and is no fault of the code. */
  readonly interrupted: boolean;

  constructor({ token, message, location, details, interrupted }: z.infer<typeof failureSchema>) {
    super(message, { location: location ?? undefined, details });
    this.token = token;
    this.interrupted = interrupted;
  }
}

const requestSchema = z.object({ name: z.string(), input: z.unknown() });
const replySchema = z.union([z.object({ failure: failureSchema }), z.object({ output: z.unknown() })]);

export function answer(calls: HostCalls, request: Uint8Array): Uint8Array {
  try {
    const { name, input } = requestSchema.parse(decodeMessage(request));
    const call = Object.hasOwn(calls, name) ? calls[name] : undefined;
    if (!call) throw new Error(`There is no host call "${name}".`);
    return encodeMessage({ output: call(input) ?? null });
  } catch (error) {
    return encodeMessage({ failure: describeFailure(error) });
  }
}

export const DEFECT = "Viewproof has a defect. Please report it.";

function describeFailure(error: unknown): object {
  if (error instanceof PythonError) return { token: error.token };
  if (error instanceof UserError) return { message: error.message, details: error.details, location: error.location };
  if (error instanceof QueryError) return { message: error.message, details: { query: error.sql } };
  const trace = error instanceof Error ? (error.stack ?? error.message) : String(error);
  return { message: `${DEFECT}\n${trace}`, details: {} };
}

/** Calls a function that Python registered with `@host.answers(name)`. */
export type AskPython = <Output>(name: string, input: unknown, output: z.ZodType<Output>) => Output;

export function asker(send: (request: Uint8Array) => Uint8Array): AskPython {
  return (name, input, output) => {
    const reply = replySchema.parse(decodeMessage(send(encodeMessage({ name, input }))));
    if ("failure" in reply) throw new PythonError(reply.failure);
    return output.parse(reply.output);
  };
}
