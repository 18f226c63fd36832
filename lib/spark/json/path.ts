import { isKind, type Json, readJson } from "./read";
import { writeJson } from "./write";

// get_json_object, with the ways of Hive's that Spark keeps.

type Step = { key: string } | { index: number } | "all";

const STEP = /\.([^.[]+)|\['([^']+)'\]|\[(\d+|\*)\]/gy;

export function jsonAtPath(text: string, path: string): string | undefined {
  const matches = [...path.slice(1).matchAll(STEP)];
  const json = readJson(text, "path");
  if (json === undefined || `$${matches.map(([whole]) => whole).join("")}` !== path) return undefined;
  const steps = matches.map(
    ([, key, quotedKey, index]): Step =>
      index === "*" ? "all" : index ? { index: Number(index) } : { key: key ?? quotedKey ?? "" },
  );
  return follow(json, steps, "raw")[0];
}

/** The texts that the path leads to. `raw` leaves a string unquoted, and `flat` spreads an array. */
function follow(json: Json, [step, ...rest]: Step[], style: "raw" | "quoted" | "flat"): string[] {
  if (step === undefined) {
    if (style === "raw" && typeof json === "string") return [json];
    return style === "flat" && isKind(json, "array")
      ? json.items.flatMap((item) => follow(item, [], style))
      : [writeJson(json)];
  }
  if (step !== "all" && "key" in step) {
    const entries = isKind(json, "object")
      ? json.entries.filter(([key, item]) => key === step.key && item !== null)
      : [];
    return entries.map(([, item]) => follow(item, rest, style)).find((found) => found.length > 0) ?? [];
  }
  if (!isKind(json, "array")) return [];
  if (step !== "all") {
    const item = json.items[step.index];
    return item === undefined ? [] : follow(item, rest, rest[0] === "all" ? "quoted" : style);
  }
  const isTwice = rest[0] === "all";
  const inner = isTwice || style === "flat" ? "flat" : "quoted";
  const found = json.items
    .map((item) => follow(item, rest.slice(Number(isTwice)), inner))
    .filter((texts) => texts.length > 0);
  if (found.length === 0) return [];
  return found.length === 1 && !isTwice && style !== "quoted" ? found.flat() : [`[${found.flat().join(",")}]`];
}
