import { strToU8, zipSync } from "fflate";
import { UserError } from "@/lib/problem/user-error";
import { type DataType, isNumeric, STRING } from "../../data-type";
import { rowsOf, type Table, type Value } from "../../table";
import { counted } from "../../text";
import { MILLISECONDS_A_DAY } from "../../time-text";
import { printValue } from "../../value-text";
import { SERIAL_OF_1970 } from "../cells/dates";
import { isRoundedBySpreadsheets } from "../spreadsheet";
import { escapeText } from "./xml";

const EXCEL_LIMITS = { rows: 1_048_575, columns: 16_384, characters: 32_767 };
/** From 1 March 1900, before which spreadsheets disagree, to the end of 9999. */
const SERIALS = { first: 61, end: 2_958_466 };

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const LINKS = `${SCHEMAS}/officeDocument/2006/relationships`;

/** Positions in `STYLES`. */
const STYLE = { text: 1, date: 2, timestamp: 3 };
const STYLES = `<styleSheet ${MAIN}>
<numFmts><numFmt numFmtId="164" formatCode="yyyy-mm-dd"/><numFmt numFmtId="165" formatCode="yyyy-mm-dd hh:mm:ss"/></numFmts>
<fonts><font><sz val="11"/><name val="Calibri"/></font></fonts>
<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs>
<cellXfs>${[0, 49, 164, 165].map((id) => `<xf numFmtId="${id}" applyNumberFormat="1"/>`).join("")}</cellXfs>
<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

/** A value that a spreadsheet would change, such as a long number or a time with microseconds, is written as text. */
export function writeXlsx(table: Table): Uint8Array {
  const { columns, rowCount } = table;
  if (rowCount > EXCEL_LIMITS.rows) throw tooLarge(counted(EXCEL_LIMITS.rows, "row"));
  if (columns.length > EXCEL_LIMITS.columns) throw tooLarge(counted(EXCEL_LIMITS.columns, "column"));
  const rows = rowsOf(table).map((row) =>
    // A blank row would be no row.
    row.every((value) => value === null)
      ? '<c t="e"><v>#N/A</v></c>'
      : columns.map(({ type }, at) => printCell(row[at] ?? null, type)).join(""),
  );
  const header = columns.map(({ name }) => printCell(name, STRING)).join("");
  const data = [header, ...rows].map((cells, at) => `<row r="${at + 1}">${cells}</row>`).join("");
  // At the default width, a time would show as ####.
  const widths = `<cols><col min="1" max="${columns.length}" width="20" customWidth="1"/></cols>`;
  const parts = {
    "[Content_Types].xml": contentTypes({ workbook: "sheet.main", styles: "styles", sheet: "worksheet" }),
    "_rels/.rels": links({ officeDocument: "xl/workbook.xml" }),
    "xl/_rels/workbook.xml.rels": links({ worksheet: "sheet.xml", styles: "styles.xml" }),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${LINKS}"><sheets><sheet name="Table" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
    "xl/styles.xml": STYLES,
    "xl/sheet.xml": `<worksheet ${MAIN}>${widths}<sheetData>${data}</sheetData></worksheet>`,
  };
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(declaration + xml)])), {
    level: 3,
  });
}

function printCell(value: Value, type: DataType): string {
  if (value === null) return "<c/>";
  if (type.kind === "bool") return `<c t="b"><v>${Number(value)}</v></c>`;
  if (type.kind === "date" || (type.kind === "timestamp" && (value as bigint) % 1000n === 0n)) {
    const serial =
      SERIAL_OF_1970 +
      (type.kind === "date" ? (value as number) : Number((value as bigint) / 1000n) / MILLISECONDS_A_DAY);
    if (serial >= SERIALS.first && serial < SERIALS.end) return `<c s="${STYLE[type.kind]}"><v>${serial}</v></c>`;
  }
  const text = printValue(value, type);
  if (isNumeric(type) && /\d/.test(text) && !isRoundedBySpreadsheets(text, type)) return `<c><v>${text}</v></c>`;
  if (text.length > EXCEL_LIMITS.characters) throw tooLarge(`${counted(EXCEL_LIMITS.characters, "character")} a cell`);
  const style = type.kind === "string" ? ` s="${STYLE.text}"` : "";
  return `<c${style} t="inlineStr"><is><t xml:space="preserve">${escapeText(text)}</t></is></c>`;
}

function contentTypes(parts: Record<string, string>): string {
  const type = (kind: string) => `ContentType="application/vnd.openxmlformats-${kind}+xml"`;
  const overrides = Object.entries(parts).map(
    ([name, kind]) => `<Override PartName="/xl/${name}.xml" ${type(`officedocument.spreadsheetml.${kind}`)}/>`,
  );
  const others = `<Default Extension="rels" ${type("package.relationships")}/>`;
  return `<Types xmlns="${SCHEMAS}/package/2006/content-types">${others}${overrides.join("")}</Types>`;
}

function links(targets: Record<string, string>): string {
  const all = Object.entries(targets).map(
    ([kind, target]) => `<Relationship Id="${kind}" Type="${LINKS}/${kind}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${all.join("")}</Relationships>`;
}

function tooLarge(limit: string): UserError {
  return new UserError(`Excel holds at most ${limit}. Export the table as CSV or Parquet.`);
}
