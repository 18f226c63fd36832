import { CASE_SUFFIX } from "@/lib/case/case";
import { setKey } from "@/lib/case/edit/edit-case";
import { newCase } from "@/lib/case/edit/new-case";
import type { Files } from "@/lib/files/files";
import { foldersOf } from "@/lib/files/paths";
import type { ViewOutline } from "@/lib/kernel/results";
import type { Field } from "@/lib/table/data-type";
import { casePaths, sheetsAt, subjectOf } from "./cases";
import { unlessStopped } from "./use-answer";
import type { Workspace } from "./workspace";

export type StartingMethod = "events" | "transformation";

const DAY_MILLISECONDS = 86_400_000;

function casesOf(files: Files, view: string): string[] {
  return casePaths(files).filter((path) => subjectOf(files, path) === view);
}

/** Beside the view's other cases, if it has any. */
export function newCasePath(files: Files, view: string, name: string): string {
  const [sibling] = casesOf(files, view);
  const folder = sibling === undefined ? `cases/${view}` : foldersOf(sibling).at(-1);
  const stem = name.trim().replace(CASE_SUFFIX, "").replace(/\s+/g, "_");
  return `${folder === undefined ? "" : `${folder}/`}${stem}${CASE_SUFFIX}`;
}

/** Another case of the view knows its sources' columns and their types better than the definitions do. */
function knownInputs(files: Files, view: ViewOutline): ViewOutline["inputs"] {
  const sheets = casesOf(files, view.name).flatMap((path) => sheetsAt(files, path)?.case?.sheets ?? []);
  return view.inputs.flatMap(({ name }) => {
    const columns = sheets.find(({ table }) => table[1] === name)?.columns ?? [];
    const fields = columns.flatMap(({ name, type }): Field[] => (type ? [{ name, type }] : []));
    return fields.length > 0 ? { name, fields } : [];
  });
}

/** The view, with the columns that it reads from each input. */
export async function withColumnsRead({ kernel, project }: Workspace, view: ViewOutline): Promise<ViewOutline> {
  const known = knownInputs(project.getState().files, view);
  const read = await unlessStopped(kernel.columnsRead(view, known));
  const inputs = read ?? view.inputs.map((input) => known.find(({ name }) => name === input.name) ?? input);
  return { ...view, inputs };
}

export function startingCase(view: ViewOutline, method: StartingMethod, now = Date.now()): string {
  const text = newCase(view, method);
  if (method === "events" || view.kind === "realtime") return text;

  // Yesterday's job: any view has started by then.
  const midnight = (instant: number) => `${new Date(instant).toISOString().slice(0, 10)}T00:00:00Z`;
  const started = setKey({ path: view.name, text }, "start", midnight(now - DAY_MILLISECONDS));
  return setKey({ path: view.name, text: started }, "end", midnight(now));
}
