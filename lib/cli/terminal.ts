import { formatProblem } from "@/lib/problem/problem";
import type { UserError } from "@/lib/problem/user-error";

const CODES = { red: 31, green: 32, yellow: 33, dim: 2 };

export const hasColour = !process.env.NO_COLOR && (process.stdout.isTTY === true || Boolean(process.env.FORCE_COLOR));

export function paint(style: keyof typeof CODES, text: string): string {
  return hasColour ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text;
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, "  ");
}

export function describeFault(fault: UserError): string {
  return `error: ${fault.location ? formatProblem(fault.toProblem(fault.location)) : fault.message}`;
}
