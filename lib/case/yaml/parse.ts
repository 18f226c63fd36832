import { Composer, type CST, type Document, isSeq, Lexer, Parser, visit } from "yaml";
import { MAX_DEPTH } from "@/lib/table/scanner";
import { counted } from "@/lib/table/text";
import { buildTree, type Tree } from "./build-tree";
import { findRowRuns, maskRowRuns, type RowRun } from "./row-lines";
import type { Source } from "./source";
import { syntaxFault } from "./syntax-fault";

export const MAX_CHARACTERS = 16_000_000;
/** For all that is not written one row a line, which is far slower to read. */
export const MAX_FREE_FORM_CHARACTERS = 2_000_000;
/** The deepest value, in the deepest place that a case has for one. */
const MAX_LEVELS = MAX_DEPTH + 8;

const START = { start: 0, end: 0 };

/** Throws a `UserError` with a location. */
export function parseYaml(source: Source, findRuns = findRowRuns): Tree {
  if (source.text.length > MAX_CHARACTERS) {
    const size = counted(MAX_CHARACTERS, "character");
    throw source.fault(START, `The case is longer than ${size}. Move its large tables to data files, with \`file:\`.`);
  }
  const nul = source.text.indexOf("\0");
  if (nul >= 0) {
    throw source.fault({ start: nul, end: nul + 1 }, "The file holds a NUL character. Save it as UTF-8 text.");
  }
  // YAML counts a lone carriage return as a line break, but the library does not.
  const text = source.text.replace(/\r(?!\n)/g, "\n");

  for (let runs = findRuns(text); ; ) {
    const document = compose(source, text, runs);
    const real = realRuns(document, runs);
    const [error] = document.errors;
    if (error && (real.length === runs.length || text.length > MAX_FREE_FORM_CHARACTERS)) {
      throw syntaxFault(source, maskRowRuns(text, runs), document, error);
    }
    if (real.length === runs.length) {
      return buildTree(source, document, runs, { levels: MAX_LEVELS, characters: MAX_CHARACTERS });
    }
    runs = real;
  }
}

function compose(source: Source, text: string, runs: readonly RowRun[]): Document.Parsed {
  if (runs.reduce((rest, { start, end }) => rest - (end - start), text.length) > MAX_FREE_FORM_CHARACTERS) {
    const size = counted(MAX_FREE_FORM_CHARACTERS, "character");
    const remedy = "Write each row on one line, like `- [u1, 10]`, or move large tables to data files.";
    throw source.fault(START, `More than ${size} of the case are not rows of one line each. ${remedy}`);
  }
  // Under the failsafe schema every scalar stays text. Repeated keys are left to the reader, which can name them.
  const composer = new Composer({ schema: "failsafe", uniqueKeys: false });
  const [document, second] = composer.compose(tokens(source, maskRowRuns(text, runs)), true, text.length);
  if (second) {
    const [start] = second.range;
    throw source.fault({ start, end: start }, "A second YAML document starts here. Give each case a file of its own.");
  }
  return document as Document.Parsed;
}

/** The parser is driven by hand so that deep nesting is refused before anything recurses into it. */
function* tokens(source: Source, text: string): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > MAX_LEVELS) {
      const span = { start: parser.offset, end: parser.offset };
      throw source.fault(span, `Values nest at most ${MAX_DEPTH} deep. Look for a bracket that is not closed.`);
    }
  }
  yield* parser.end();
}

/** The runs whose stand-in was read as an item of a list. */
function realRuns(document: Document, runs: readonly RowRun[]): RowRun[] {
  const starts = new Set<number | undefined>();
  visit(document, {
    Seq(_, node, path) {
      const parent = path.at(-1);
      if (isSeq(parent) && !parent.flow) starts.add(node.range?.[0]);
    },
  });
  return runs.filter(({ start }) => starts.has(start));
}
