import { CASE_SUFFIX } from "@/lib/case/case";
import { setKey } from "@/lib/case/edit/edit-case";
import { newCase } from "@/lib/case/edit/new-case";
import type { Files } from "@/lib/files/files";
import { foldersOf } from "@/lib/files/paths";
import type { ViewOutline } from "@/lib/kernel/results";
import type { Field } from "@/lib/table/data-type";
import { casePaths, sheetsAt, subjectOf } from "./cases";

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

/** The definitions name few of a source's columns, so an input takes them from another case of the view if it can. */
export function startingCase(files: Files, view: ViewOutline, method: StartingMethod, now = Date.now()): string {
  const sheets = casesOf(files, view.name).flatMap((path) => sheetsAt(files, path)?.case?.sheets ?? []);
  const inputs = view.inputs.map(({ name, fields }) => {
    const columns = sheets.find(({ table }) => table[1] === name)?.columns ?? [];
    const known = columns.flatMap(({ name, type }): Field[] => (type ? [{ name, type }] : []));
    return { name, fields: known.length > 0 ? known : fields };
  });
  const text = newCase({ ...view, inputs }, method);
  if (method === "events" || view.kind === "realtime") return text;

  // Yesterday's job: any view has started by then.
  const midnight = (instant: number) => `${new Date(instant).toISOString().slice(0, 10)}T00:00:00Z`;
  const started = setKey({ path: view.name, text }, "start", midnight(now - DAY_MILLISECONDS));
  return setKey({ path: view.name, text: started }, "end", midnight(now));
}
