import type { ViewReport } from "@/lib/mutation/mutate";
import { scoreInWords, scoreOf } from "@/lib/mutation/score";
import { counted } from "@/lib/table/text";
import { indent, paint } from "../terminal";

/** Its score, and each survivor with the number that `suggest --catch` takes. */
export function describeView(report: ViewReport): string {
  const { view, fault, cases, failing, outcomes } = report;
  if (fault !== null) return `${paint("red", view)}  cannot be mutated\n${indent(fault)}`;
  const score = scoreOf([report]);
  const title = `${paint(score.killed === score.total ? "green" : "yellow", view)}  ${scoreInWords(score)}`;
  if (cases.length === 0 && score.total > 0) {
    return `${title}\n${indent(`It has no case. Start with: viewproof suggest ${view}`)}`;
  }
  const lines = [
    ...failing.map((path) => paint("red", `${path} does not pass, so it is left out. Mend it first.`)),
    ...outcomes.flatMap(({ killedBy, location: { file, line }, description }, at) =>
      killedBy === null ? `${String(at + 1).padStart(2)}  ${paint("dim", `${file}:${line ?? 1}`)}  ${description}` : [],
    ),
  ];
  return [title, ...lines.map(indent)].join("\n");
}

export function describeTotal(reports: readonly ViewReport[]): string {
  const { killed, total, percent } = scoreOf(reports);
  const hint = killed < total ? "For rows that catch one: viewproof suggest VIEW --catch NUMBER\n" : "";
  const share = percent === null ? "" : ` (${percent}%)`;
  return `\n${hint}${counted(total, "mistake")}, ${killed} caught, ${total - killed} survived${share}`;
}
