import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { nodeAssets } from "@/lib/kernel/node";
import { startInterpreter } from "@/lib/kernel/python/interpreter";
import type { Api, ApiEntry } from "@/lib/language/api/api";
import { ruleOf } from "@/lib/spark/functions/parameters";
import { FUNCTIONS, namesByTopic } from "@/lib/spark/functions/table";
import { annotate, readNotes } from "./notes";

const optional = (names: string, fallback: string) => names.split(" ").map((name) => ({ name, default: fallback }));

/** Every view needs these of the standard library, whose C code tells no signatures. */
const DATETIME: Api["entries"] = {
  datetime: {
    name: "datetime",
    kind: "module",
    members: { datetime: "datetime.datetime", timedelta: "datetime.timedelta", timezone: "datetime.timezone" },
  },
  "datetime.datetime": {
    name: "datetime",
    kind: "class",
    parameters: [
      ...["year", "month", "day"].map((name) => ({ name })),
      ...optional("hour minute second microsecond", "0"),
      ...optional("tzinfo", "None"),
    ],
  },
  "datetime.timedelta": {
    name: "timedelta",
    kind: "class",
    parameters: optional("days seconds microseconds milliseconds minutes hours weeks", "0"),
  },
  "datetime.timezone": { name: "timezone", kind: "class", members: { utc: "datetime.timezone.utc" } },
  "datetime.timezone.utc": { name: "utc", kind: "value" },
};

/** Writes what the editor knows of our packages. It is read off the built ones, so it cannot differ from what runs. */
export async function buildApiIndex(root: string, out: string): Promise<void> {
  const assets = nodeAssets(join(root, "dist/runtime"));
  const answer = (request: Uint8Array) => {
    throw new Error(`Importing our packages must not need the engine, but it was asked: ${Buffer.from(request)}`);
  };
  const print = (bytes: Uint8Array) => void process.stderr.write(bytes);
  const { pyodide } = await startInterpreter({ assets, environment: {}, answer, print, onPackage() {} });
  const script = readFileSync(join(root, "scripts/api-index/introspect.py"), "utf8");
  const entries = JSON.parse(pyodide.runPython(`${script}\ndescribe_all()`));

  const api = annotate({ entries: { ...entries, ...DATETIME }, sqlFunctions: sqlFunctions() }, readNotes(root));
  mkdirSync(out, { recursive: true });
  writeFileSync(join(out, "api.json"), JSON.stringify(api));
}

/** SQL's parameters have no names, so each is called by what it takes. */
function sqlFunctions(): ApiEntry[] {
  return [...namesByTopic().values()].flat().map((name) => {
    const parameters = FUNCTIONS.get(name)?.parameters.map((parameter) => {
      const { expects, atLeast, fallback } = ruleOf(parameter);
      return { name: atLeast !== undefined ? `${expects}…` : fallback ? `[${expects}]` : expects };
    });
    return { name, kind: "function", parameters };
  });
}
