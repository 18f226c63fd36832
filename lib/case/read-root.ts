import { mention } from "@/lib/table/text";
import { CASE_FORMAT, type Method } from "./case";
import { readText, refuseRepeats } from "./read-values";
import { entryOf, type Node, type Pairs } from "./yaml/node";
import type { Source } from "./yaml/source";

/** The format is checked before all else, because a newer one may have keys that this one lacks. */
export function readRoot(source: Source, root: Node): Pairs {
  if (root.kind !== "pairs") {
    throw source.fault(
      root,
      "This is not a case. Start the file with `format: 1`, and then `view: ` and a view's name.",
    );
  }
  const format = entryOf(root, "format");
  const version = format ? readText(source, format) : CASE_FORMAT;
  if (format && Number(version) !== CASE_FORMAT) {
    const message =
      Number(version) > CASE_FORMAT
        ? `The case is in format ${version}, and this Viewproof reads format ${CASE_FORMAT}. Update Viewproof.`
        : `There is no format ${mention(String(version))}. Write \`format: ${CASE_FORMAT}\`.`;
    throw source.fault(format.value, message);
  }
  refuseRepeats(source, root.entries);
  return root;
}

export function defaultMethod(keys: { function?: unknown; events?: unknown }): Method {
  return keys.function ? "function" : keys.events ? "events" : "transformation";
}
