import { CASE_SUFFIX } from "@/lib/case/case";
import { nameOf, type TablePath } from "@/lib/case/edit/case-file";
import type { Files } from "@/lib/files/files";
import { folded } from "@/lib/files/paths";
import { ENDINGS } from "@/lib/table/files/formats";
import { firstFree } from "@/lib/table/text";
import { casePaths } from "../state/cases";
import { textOf } from "../state/file-text";

/**
 * Where a table's new data file goes, without its ending: beside the case, and named after both. `own` is the file
 * that the table has now, which gives way unless something else names it too.
 */
export function sparePath(files: Files, casePath: string, table: TablePath, own: string | null): string {
  const stem = `${casePath.slice(0, -CASE_SUFFIX.length)}.${nameOf(table).replace(/[^\p{L}\p{N}_-]/gu, "_")}`;
  const givesWay = own?.startsWith(stem) && countMentions(files, own) === 1;
  const taken = new Set([...files.keys()].filter((path) => !givesWay || path !== own).map(folded));
  const isTaken = (path: string) => Object.values(ENDINGS).some((ending) => taken.has(folded(path + ending)));
  return firstFree(stem, isTaken, "-");
}

function countMentions(files: Files, path: string): number {
  const name = path.slice(path.lastIndexOf("/") + 1);
  const readers = [...casePaths(files), ...[...files.keys()].filter((each) => each.endsWith(".py"))];
  const texts = readers.map((each) => textOf(files.get(each) ?? new Uint8Array()) ?? "");
  return texts.reduce((count, text) => count + text.split(name).length - 1, 0);
}
