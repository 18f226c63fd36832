import { type Document, type ErrorCode, isCollection, isMap, isScalar, visit, type YAMLError } from "yaml";
import type { UserError } from "@/lib/problem/user-error";
import type { Source } from "./source";

const QUOTE_IT = "Put quotes around text that holds a colon, a comma or a bracket, or starts with a symbol.";
const LINE_UP = "Line it up with its neighbours, and write each key as `name: value`.";

const REMEDIES: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: "Double the backslash, or use single quotes.",
  BAD_INDENT: LINE_UP,
  MULTILINE_IMPLICIT_KEY: LINE_UP,
  MISSING_CHAR: `${LINE_UP} Put a comma between cells, and a space before a #.`,
  TAB_AS_INDENT: "Indent with spaces.",
};

/** The first error alone, since the others mostly follow from it. */
export function syntaxFault(source: Source, document: Document, error: YAMLError): UserError {
  const [start, end] = error.pos;
  const open = unclosedBefore(source.text, document, start);
  if (open && error.code !== "TAB_AS_INDENT") {
    const message = `This ${source.text[open.start]} is never closed. Add the ${open.close} that ends it.`;
    return source.fault({ start: open.start, end: open.start + 1 }, `Broken YAML. ${message}`);
  }
  const line = source.text.slice(source.lineStart(start), start + 1);
  const remedy = /^\s*[^\s:]*$/.test(line) && error.code !== "TAB_AS_INDENT" ? LINE_UP : REMEDIES[error.code];
  return source.fault({ start, end }, `Broken YAML. ${error.message.slice(0, 200)}. ${remedy ?? QUOTE_IT}`);
}

/** The library reports an open bracket or quote where it gave up, which may be many lines on. */
function unclosedBefore(text: string, document: Document, offset: number) {
  let innermost: { start: number; close: string } | undefined;
  visit(document, {
    Node(_, node) {
      const [start = 0, end = 0] = node.range ?? [];
      if (start > offset) return visit.BREAK;
      const isQuoted = isScalar(node) && node.type?.startsWith("QUOTE");
      const isBracketed = isCollection(node) && node.flow && "[{".includes(text.charAt(start));
      if (!isQuoted && !isBracketed) return;
      const close = isQuoted ? text.charAt(start) : isMap(node) ? "}" : "]";
      const lastChild = isCollection(node) ? (node.items.at(-1) as { range?: number[] } | undefined) : undefined;
      const isClosed = end - start > 1 && text[end - 1] === close && (lastChild?.range?.[1] ?? 0) < end;
      if (!isClosed) innermost = { start, close };
    },
  });
  return innermost;
}
