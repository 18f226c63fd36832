import type { ViewReport } from "@/lib/mutation/mutate";
import { scoreOf } from "@/lib/mutation/score";
import type { Problem } from "@/lib/problem/problem";

const FORMAT = 1;

export function mutationJson(reports: readonly ViewReport[], problems: readonly Problem[]): object {
  return {
    format: FORMAT,
    score: scoreOf(reports).percent,
    views: reports.map((report) => {
      const { percent: score, killed, total } = scoreOf([report]);
      const { view: name, cases, failing, fault } = report;
      return { name, score, killed, total, cases, failing, fault };
    }),
    mutants: reports.flatMap(({ outcomes }) =>
      outcomes.map(({ view, kind, description, location: { file, line = null }, killedBy }, at) => {
        return { view, number: at + 1, kind, description, file, line, killed: killedBy !== null, killedBy };
      }),
    ),
    problems,
  };
}
