import { type Document, type ErrorCode, isCollection, isMap, isScalar, visit, type YAMLError } from "yaml";
import type { UserError } from "@/lib/problem/user-error";
import { lineEnd } from "./comments";
import type { Source } from "./source";

const QUOTE_IT = "Put quotes around text that holds a colon, a comma or a bracket, or starts with a symbol.";
const LINE_UP = "Line it up with its neighbours, start each row with `- `, and write each key as `name: value`.";
const LONGEST_REASON = 200;

const REMEDIES: Partial<Record<ErrorCode, string>> = {
  BAD_DQ_ESCAPE: "Double the backslash, or use single quotes.",
  MISSING_CHAR: `Put a comma between cells, and a space before a #. ${QUOTE_IT}`,
};

/** `parsed` is the text that the library was given. Its later errors mostly follow from the first, so one is enough. */
export function syntaxFault(source: Source, parsed: string, document: Document, error: YAMLError): UserError {
  const fault = (start: number, message: string) =>
    source.fault({ start, end: lineEnd(source.text, start) }, `Broken YAML. ${message}`);
  const conflict = source.text.search(/^<{7} /m);
  if (conflict >= 0) return fault(conflict, "Git left a conflict here. Keep one side, and remove the marks.");

  const [start] = error.pos;
  if (error.code === "TAB_AS_INDENT") return fault(start, "This line is indented with a tab. Indent with spaces.");
  const open = unclosedBefore(parsed, document, start);
  if (open) return fault(open.start, `This ${parsed[open.start]} is never closed. Add the ${open.close} that ends it.`);

  if (parsed.slice(source.lineStart(start), lineEnd(parsed, start)).includes("\u00a0")) {
    return fault(
      start,
      "This line has a no-break space, as text from a web page may. Type a plain space in its place.",
    );
  }
  const startsLine = parsed.slice(source.lineStart(start), start).trim() === "";
  if (startsLine) return fault(start, `This line does not fit here. ${LINE_UP}`);
  return fault(start, `${error.message.slice(0, LONGEST_REASON)}. ${REMEDIES[error.code] ?? QUOTE_IT}`);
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
