import { UserError } from "@/lib/problem/user-error";

/** Does something that the user's input may make impossible, and returns the reason if it does. */
export function faultOf(attempt: () => unknown): string | undefined {
  try {
    attempt();
    return undefined;
  } catch (error) {
    if (error instanceof UserError) return error.message;
    throw error;
  }
}
