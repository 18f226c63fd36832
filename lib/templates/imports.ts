import { lex } from "@/lib/language/syntax/tokens";

/** In isort's order, with the standard library first. */
const EXPORTS = {
  datetime: "datetime timedelta",
  tecton: `Aggregate Aggregation Attribute BatchSource Calculation Entity FileConfig FilteredSource HiveConfig
    KinesisConfig PushConfig RealtimeFeatureView RequestSource StreamProcessingMode StreamSource batch_feature_view
    materialization_context on_demand_feature_view realtime_feature_view stream_feature_view`,
  "tecton.types": "Field Float64 Int64 String Timestamp",
};
const WIDEST = 100;

/** Puts the imports that a template's code needs above it. */
export function withImports(code: string): string {
  const used = new Set(lex(code).map(({ text }) => text));
  const [standard = "", ...tecton] = Object.entries(EXPORTS).map(([module, exported]) => {
    const names = exported.split(/\s+/).filter((name) => used.has(name));
    const line = `from ${module} import ${names.join(", ")}\n`;
    if (names.length === 0) return "";
    return line.length <= WIDEST
      ? line
      : `from ${module} import (\n${names.map((name) => `    ${name},\n`).join("")})\n`;
  });
  return `${[standard, tecton.join(""), code].filter((part) => part !== "").join("\n")}\n`;
}
