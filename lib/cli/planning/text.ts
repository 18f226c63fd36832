import { type Change, spellReason } from "@/lib/lineage/changes";
import { dependentsOf, inFlowOrder, type Lineage, type LineageNode, titleOf } from "@/lib/lineage/lineage";
import { formatProblem, type Location } from "@/lib/problem/problem";
import { counted } from "@/lib/table/text";
import { indent, paint } from "../terminal";
import { outlineOf, type Plan } from "./plan";

const VERDICTS: Record<Change["change"], string> = {
  added: "added",
  removed: "removed",
  changed: "changed",
  metadata: "metadata only",
};

/** What needs the reader comes last, where a terminal leaves it in sight. */
export function planAsText(plan: Plan): string {
  const { settings, lineage, changes, problems } = plan;
  return [
    settings.map(({ name, value, reason }) => `${name}: ${value}  ${paint("dim", `(${reason})`)}`),
    section("Objects", objectLines(plan)),
    section(
      "Lineage",
      lineage.filter(({ kind }) => kind === "view").map((view) => flowThrough(view, lineage)),
    ),
    section("Changes", changeLines(changes)),
    problems.map((problem) => paint(problem.severity === "error" ? "red" : "yellow", formatProblem(problem))),
    [summary(plan)],
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}

function objectLines({ lineage, views }: Plan): string[] {
  return aligned(
    lineage.toSorted(inFlowOrder).map((node) => {
      const kind = outlineOf(node, views)?.kind ?? node.kind;
      const noun = node.kind === "view" && kind !== "view" && kind !== "table" ? `${kind} view` : kind;
      return [noun, node.name, node.version, paint("dim", spellPlace(node.location))];
    }),
  );
}

/** Such as `payments → deduplicate → [user_spend] → spend_ratio, checkout`. */
function flowThrough(view: LineageNode, lineage: Lineage): string {
  const inputs = view.dependsOn.filter(({ kind }) => kind === "source" || kind === "view");
  const steps = view.dependsOn.filter(({ kind }) => kind === "transformation");
  const stages = [inputs, steps, [{ name: `[${view.name}]` }], dependentsOf(lineage, view).sort(inFlowOrder)];
  return stages
    .filter((stage) => stage.length > 0)
    .map((stage) => stage.map(({ name }) => name).join(", "))
    .join(" → ");
}

function changeLines(changes: Plan["changes"]): string[] {
  if (changes === undefined) return [];
  if (changes === null) return ["Not compared, because the project has not loaded whole."];
  if (changes.length === 0) return ["None."];
  return aligned(
    changes.map((each) => [VERDICTS[each.change], titleOf(each), each.reasons.map(spellReason).join(", ")]),
  );
}

function summary({ lineage, changes, problems }: Plan): string {
  const count = (wanted: string): string => counted(lineage.filter(({ kind }) => kind === wanted).length, wanted);
  const errors = counted(problems.filter(({ severity }) => severity === "error").length, "error");
  return [count("view"), count("service"), ...(changes ? [counted(changes.length, "change")] : []), errors].join(", ");
}

function section(title: string, lines: string[]): string[] {
  return lines.length > 0 ? [title, ...lines.map(indent)] : [];
}

function aligned(rows: string[][]): string[] {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join("  ")
      .trimEnd(),
  );
}

function spellPlace({ file, line }: Location): string {
  return line === undefined ? file : `${file}:${line}`;
}
