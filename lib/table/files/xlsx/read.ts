import { offer } from "@/lib/problem/suggest";
import { UserError } from "@/lib/problem/user-error";
import { counted, mention } from "../../text";
import { countWanted } from "../column-names";
import { findHeader, findTable } from "../find-table";
import { Ambiguity } from "../questions";
import { type Grid, Reading, type Records, textOf } from "../records";
import { unpackParts } from "./archive";
import { readSheet, readStrings, type Workbook } from "./sheet";
import { readStyles } from "./styles";
import { elementsOf } from "./xml";

interface Sheet {
  name: string;
  isHidden: boolean;
  read(): Grid;
}

export function readXlsx(reading: Reading, bytes: Uint8Array): Records {
  let grid: Grid;
  try {
    grid = chooseSheet(reading, openSheets(reading, unpackParts(reading.file, bytes)));
  } catch (error) {
    if (error instanceof UserError) throw error;
    const remedy = "Save it again as .xlsx or CSV.";
    throw new UserError(`${mention(reading.file)} is damaged, or is no Excel workbook. ${remedy}`, { cause: error });
  }
  return findTable(reading, grid);
}

function openSheets(reading: Reading, parts: ReadonlyMap<string, string>): Sheet[] {
  const [book, links] = [parts.get("xl/workbook.xml"), parts.get("xl/_rels/workbook.xml.rels")];
  if (book === undefined || links === undefined) throw new Error("no workbook part");
  const related = elementsOf(links, "Relationship").map(({ Id: id, Type: type = "", Target: target = "" }) => ({
    id,
    kind: type.split("/").at(-1),
    path: (target.startsWith("/") ? target.slice(1) : `xl/${target}`).toLowerCase(),
  }));
  const partOf = (wanted: string) => parts.get(related.find(({ kind }) => kind === wanted)?.path ?? "");
  const workbook: Workbook = {
    strings: readStrings(partOf("sharedStrings")),
    styles: readStyles(partOf("styles")),
    cellCount: 0,
    countsFrom1904: /^(1|true)$/.test(elementsOf(book, "workbookPr")[0]?.date1904 ?? ""),
  };
  const sheets = elementsOf(book, "sheet").flatMap(({ id, name = "", state = "visible" }) => {
    const { kind, path = "" } = related.find((link) => link.id === id) ?? {};
    return kind === "worksheet" ? { name, isHidden: state !== "visible", path } : [];
  });
  // A large part that many sheets point at would get past the limit on what is unpacked.
  if (new Set(sheets.map(({ path }) => path).filter((path) => parts.has(path))).size < sheets.length) {
    throw new Error("a sheet has no part of its own");
  }
  return sheets.map(({ path, ...sheet }) => ({
    ...sheet,
    read: () => readSheet(reading, parts.get(path) as string, workbook),
  }));
}

/** The only sheet that holds a table, or the one with the most of the wanted columns. */
function chooseSheet(reading: Reading, sheets: readonly Sheet[]): Grid {
  const { file, answers, wanted } = reading;
  if (answers.sheet !== undefined) {
    const named = sheets.find(({ name }) => name.toLowerCase() === answers.sheet?.toLowerCase());
    if (named) return named.read();
    const names = sheets.map(({ name }) => name);
    throw new UserError(
      `${mention(file)} has no sheet ${mention(answers.sheet)}. ${offer(answers.sheet, names, "Its sheets")}`,
    );
  }
  const candidates = sheets.flatMap(({ name, isHidden, read }) => {
    const grid = isHidden ? { rows: [], lines: [] } : read();
    const top = findHeader(new Reading(file, { likely: wanted }), grid);
    const names = grid.rows[top]?.map(textOf).filter(Boolean) ?? [];
    const rowCount = grid.rows.length - top - 1;
    const score = countWanted(reading, names) + (names.length > 1 && rowCount > 0 ? 0.5 : 0);
    return names.length
      ? { name, grid, score, meaning: `${counted(rowCount, "row")} of ${names.slice(0, 3).join(", ")}` }
      : [];
  });
  const best = Math.max(...candidates.map(({ score }) => score));
  const [first, ...others] = candidates.filter(({ score }) => score === best);
  if (!first) return { rows: [], lines: [] };
  if (others.length > 0) {
    const choices = [first, ...others].map(({ name, meaning }) => ({ answer: name, meaning }));
    throw new Ambiguity({ key: "sheet", cause: "Several sheets hold a table.", choices }, { file });
  }
  if (candidates.length > 1) reading.note(undefined, `Of its sheets, ${mention(first.name)} was read.`);
  return first.grid;
}
