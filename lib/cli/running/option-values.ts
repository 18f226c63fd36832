import { attempt, UserError } from "@/lib/problem/user-error";
import { mention } from "@/lib/table/text";

/** For an option that may be given several times. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Reads `NAME=VALUE`. */
export function split(pair: string, flag: string, example: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.+)$/s.exec(pair) ?? [];
  if (name && value) return [name, value];
  throw new UserError(`${flag} cannot be ${mention(pair)}. Write it like \`${flag} ${example}\`.`);
}

/** Names the option in any fault of its value. */
export function explaining<Result>(flag: string, read: () => Result): Result {
  const result = attempt(read);
  if (result instanceof UserError) throw new UserError(`${flag}: ${result.message}`);
  return result;
}
