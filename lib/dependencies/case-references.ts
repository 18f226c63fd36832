import { dataPath } from "@/lib/case/data-path";
import { entryOf, isNull, type Node } from "@/lib/case/yaml/node";
import { parseYaml } from "@/lib/case/yaml/parse";
import { Source } from "@/lib/case/yaml/source";
import { UserError } from "@/lib/problem/user-error";
import { decodeText } from "@/lib/table/files/text/decode";

export interface CaseReferences {
  view: string | undefined;
  /** As `module.name`. */
  function: string | undefined;
  /** By their paths in the project, whether or not they are there. */
  tables: string[];
}

/** What a case names, without reading its tables. Null if the case cannot be read. */
export function referencesOf(path: string, content: Uint8Array): CaseReferences | null {
  try {
    const { root } = parseYaml(new Source(path, decodeText(path, content)));
    const inputs = entryOf(root, "inputs")?.value;
    const tables = [
      ...(inputs?.kind === "pairs" ? inputs.entries : []),
      ...["entities", "events", "expected"].map((key) => entryOf(root, key)),
    ];
    const files = tables.flatMap((table) => textAt(table?.value, "file") ?? []);
    return {
      view: textAt(root, "view"),
      function: textAt(root, "function"),
      tables: files.map((file) => dataPath(path, file)),
    };
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
}

function textAt(node: Node | undefined, key: string): string | undefined {
  const value = entryOf(node, key)?.value;
  return value?.kind === "scalar" && !isNull(value) ? value.text : undefined;
}
