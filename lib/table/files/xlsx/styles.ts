import { elementsOf } from "./xml";

/** What a cell's number format says about its value. `zeros` shows 7 as 007. */
export type Style = { kind: "general" | "text" | "date" | "timestamp" | "clock" } | { kind: "zeros"; width: number };

export const GENERAL: Style = { kind: "general" };

/** The formats that a workbook names only by number. 27 to 36 and 50 to 58 are East Asian dates. */
const BUILT_IN: [first: number, last: number, code: string][] = [
  [14, 17, "d"],
  [18, 21, "h"],
  [22, 22, "d h"],
  [27, 36, "d"],
  [45, 45, "h"],
  [47, 47, "h"],
  [49, 49, "@"],
  [50, 58, "d"],
];

export function readStyles(xml: string | undefined): Style[] {
  if (xml === undefined) return [];
  const codes = new Map(elementsOf(xml, "numFmt", "numFmts").map(({ numFmtId, formatCode }) => [numFmtId, formatCode]));
  return elementsOf(xml, "xf", "cellXfs").map(({ numFmtId: id }) =>
    styleOf(codes.get(id) ?? BUILT_IN.find(([first, last]) => Number(id) >= first && Number(id) <= last)?.[2] ?? ""),
  );
}

function styleOf(code: string): Style {
  if (code === "@") return { kind: "text" };
  if (/^00+$/.test(code)) return { kind: "zeros", width: Math.min(code.length, 40) };
  // Elapsed hours are a length of time, and stay a number of days.
  if (/\[(h+|m+|s+)\]/i.test(code)) return GENERAL;
  const tokens = code.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]/g, "");
  const [hasDay, hasClock] = [/[dy]/i.test(tokens), /[hs]/i.test(tokens)];
  return hasDay ? { kind: hasClock ? "timestamp" : "date" } : hasClock ? { kind: "clock" } : GENERAL;
}
