import type { JudgedCase } from "@/lib/api/resources/reviews";
import { countAccepted, describeState } from "@/lib/review/verdict-words";
import { counted } from "@/lib/table/text";
import { paint } from "../terminal";

const MARKS = {
  accepted: ["green", "✓"],
  rejected: ["red", "✗"],
  pending: ["yellow", "○"],
  lapsed: ["yellow", "○"],
} as const;

export function printVerdicts(cases: readonly JudgedCase[], base: number): void {
  for (const each of cases) {
    const [colour, mark] = MARKS[each.state];
    console.log(`${paint(colour, mark)} ${each.path} (${each.kind}): ${describeState(each)}`);
  }
  console.log(
    cases.length === 0
      ? `No case differs from the accepted revision, ${base}.`
      : `${countAccepted(cases)} of ${counted(cases.length, "changed case")} accepted`,
  );
}
