import type { Location, Problem } from "./problem";

interface UserErrorOptions {
  /** Where the fault is, if the thrower knows. */
  location?: Location;
  /** Plain data for whoever catches the error. It reaches Python as `HostError.details`. */
  details?: Record<string, unknown>;
  cause?: unknown;
}

/** A fault in the user's input, or a construct that we refuse. Any other error is a defect of ours. */
export class UserError extends Error {
  readonly location: Location | undefined;
  readonly details: Record<string, unknown>;

  constructor(message: string, { location, details = {}, cause }: UserErrorOptions = {}) {
    super(message, { cause });
    this.location = location;
    this.details = details;
  }

  toProblem(fallback: Location): Problem {
    return { ...(this.location ?? fallback), severity: "error", message: this.message };
  }
}

/** The result, or the fault in the user's input that prevented it. */
export function attempt<Result>(read: () => Result): Result | UserError {
  try {
    return read();
  } catch (error) {
    if (error instanceof UserError) return error;
    throw error;
  }
}
