import { bare } from "../../literal";
import { fromSerial } from "../cells/dates";
import { checkShape } from "../limits";
import { type Cell, exactText, type Grid, type Reading } from "../records";
import { GENERAL, type Style } from "./styles";
import { type Attributes, unescapeText, walkXml } from "./xml";

/** What a workbook's sheets share. */
export interface Workbook {
  strings: string[];
  styles: Style[];
  /** Old Mac workbooks count their days from 1904. */
  countsFrom1904: boolean;
  /** In the sheets that were read, since the limit is for all of them together. */
  cellCount: number;
}

const DAYS_TO_1904 = 1462;
/** Excel counts a 29 February 1900, which did not exist. */
const PHANTOM_LEAP_DAY = 60;
const YEAR_10000 = 2_958_466;

export function readStrings(xml: string | undefined): string[] {
  const strings: string[] = [];
  if (xml !== undefined) walkTexts(xml, "si", { close: (text) => strings.push(unescapeText(text)) });
  return strings;
}

export function readSheet(reading: Reading, xml: string, workbook: Workbook): Grid {
  const grid: Grid = { rows: [], lines: [] };
  let [line, column, width] = [0, 0, 0];
  let attributes: Attributes = {};
  let hasFormula = false;

  function open(name: string, read: () => Attributes): void {
    if (name === "row") {
      line = Number(read().r ?? line + 1);
      column = -1;
    } else if (name === "c") {
      attributes = read();
      column = attributes.r ? columnOf(attributes.r) : column + 1;
      hasFormula = false;
    } else if (name === "f") {
      hasFormula = true;
    }
  }

  function close(text: string): void {
    const { t: type = "n", s: style, r: place = "A cell" } = attributes;
    if (text === "" && hasFormula && type !== "str") {
      throw reading.fault(line, `${place} has a formula but no value. Open the workbook in a spreadsheet and save it.`);
    }
    const cell = readCell(type, text, workbook.styles[Number(style ?? 0)] ?? GENERAL);
    if (cell === undefined) return;
    if (grid.lines.at(-1) !== line) {
      grid.rows.push([]);
      grid.lines.push(line);
    }
    width = Math.max(width, column + 1);
    checkShape(reading.file, grid.rows.length - 1, width, workbook.cellCount + (grid.rows.length - 1) * width);
    const row = grid.rows.at(-1) as Cell[];
    while (row.length < column) row.push(null);
    row[column] = cell;
  }

  /** Undefined for a blank cell. */
  function readCell(type: string, text: string, style: Style): Cell | undefined {
    if (text === "" && type !== "inlineStr") return undefined;
    if (type === "b") return bare(text === "1" || text === "true" ? "true" : "false");
    if (type === "e") return text === "#N/A" ? null : text;
    if (type === "n") return readNumber(text, style, workbook.countsFrom1904);
    const content = type === "s" ? workbook.strings[Number(text)] : unescapeText(text);
    if (content === undefined) throw new Error(`no shared string ${text}`);
    return style.kind === "text" ? exactText(content) : reading.joinAccents(content.trim(), line) || undefined;
  }

  walkTexts(xml, "c", { open, close });
  workbook.cellCount += grid.rows.length * width;
  return grid;
}

/** Calls `close` with the text of each `element`, without its formula or its phonetic guide. */
function walkTexts(
  xml: string,
  element: string,
  listeners: { open?(name: string, attributes: () => Attributes): void; close(text: string): void },
): void {
  let text = "";
  let [isText, isGuide] = [false, false];
  walkXml(xml, {
    open(name, attributes) {
      if (name === element) text = "";
      isGuide ||= name === "rPh";
      isText = !isGuide && (name === "t" || name === "v");
      listeners.open?.(name, attributes);
    },
    text(piece) {
      if (isText) text += piece;
    },
    close(name) {
      isText = false;
      isGuide &&= name !== "rPh";
      if (name === element) listeners.close(text);
    },
  });
}

function readNumber(text: string, style: Style, countsFrom1904: boolean): Cell {
  const number = Number(text);
  const isTime = style.kind === "date" || style.kind === "timestamp" || style.kind === "clock";
  if (isTime && number >= 0 && number < YEAR_10000) {
    const time = fromSerial(number + (countsFrom1904 ? DAYS_TO_1904 : Number(number < PHANTOM_LEAP_DAY)));
    if (style.kind === "clock" && number < 1) return exactText(time.slice(time.indexOf("T") + 1, -1));
    return bare(style.kind === "date" ? time.replace("T00:00:00Z", "") : time);
  }
  // Excel stores 1.1 as 1.1000000000000001. Other writers store whole numbers that a float would round.
  if (!/^-?\d+$/.test(text)) return bare(Number.isNaN(number) ? text : String(number));
  return style.kind === "zeros" && number >= 0 ? text.padStart(style.width, "0") : bare(text);
}

/** From a reference such as AB12, counting from 0. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + reference.charCodeAt(at) - 64;
  return column - 1;
}
