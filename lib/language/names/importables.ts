import type { ApiEntry } from "../api/api";
import type { Project } from "../project";
import type { Module } from "../syntax/tree";
import type { Importable } from "./import-edit";
import { dottedNameOf } from "./imports";

const FOR_ANY_FILE = ["tecton", "tecton.types", "tecton.aggregation_functions", "datetime"];
const FOR_SPARK = ["pyspark.sql", "pyspark.sql.functions", "pyspark.sql.types"];

/** A pattern and not the parser, since every file of the project is read. */
const DEFINITION = /^(?:(?:def|class) ([a-zA-Z]\w*)|([a-zA-Z]\w*) = )/gm;
const IMPORTABLE_PATH = /^([a-zA-Z_]\w*\/)*(?!test_|conftest)[a-zA-Z_]\w*\.py$/;

function definedNames(text: string): string[] {
  return Array.from(text.matchAll(DEFINITION), ([, defined, assigned]) => defined ?? assigned ?? "");
}

/** The names that the project's other files define. */
function projectNames(texts: Project["texts"]): (Importable & { path: string })[] {
  return [...texts]
    .filter(([path]) => IMPORTABLE_PATH.test(path))
    .flatMap(([path, text]) =>
      [...new Set(definedNames(text))].map((name) => ({ path, module: dottedNameOf(path), name })),
    );
}

/** What a file could import: the project's names, then those of the packages that it is likely to want. */
export function importables({ api, texts }: Project, { path, text }: Module): (Importable & { entry?: ApiEntry })[] {
  const modules = [...FOR_ANY_FILE, ...(text.includes("pyspark") ? FOR_SPARK : [])];
  const packaged = modules.flatMap((module) =>
    Object.entries(api.entries[module]?.members ?? {}).map(([name, key]) => ({
      module,
      name,
      entry: api.entries[key],
    })),
  );
  return [...projectNames(texts).filter((each) => each.path !== path), ...packaged];
}
