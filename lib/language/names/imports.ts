import { isName, type Statement, splitAtCommas, type Token } from "../syntax/tree";

export interface Import {
  /** The name that it binds, or the star. */
  token: Token;
  /** As written, with any leading dots. */
  module: string;
  /** What `from` takes out of the module. */
  name?: Token;
}

const spelled = (tokens: readonly Token[]) => tokens.map(({ text }) => text).join("");

/** Nothing, for a statement that is no import. */
export function importsOf({ tokens }: Statement): Import[] | undefined {
  const first = tokens[0]?.text;
  if (first !== "import" && first !== "from") return undefined;
  const at = tokens.findIndex(({ text }) => text === "import");
  const listed = at < 0 ? [] : tokens.slice(at + 1);
  return splitAtCommas(listed[0]?.text === "(" ? listed[0].tokens : listed).flatMap((part): Import[] => {
    const alias = part.at(-2)?.text === "as" ? part.at(-1) : undefined;
    const [name] = part;
    if (!name || !(isName(name) || name.text === "*")) return [];
    if (first === "from") return [{ token: alias ?? name, module: spelled(tokens.slice(1, at)), name }];
    return [{ token: alias ?? name, module: alias ? spelled(part.slice(0, -2)) : name.text }];
  });
}

/** The dotted name of a module in an import, up to this word of it. Nothing, if the word is not part of one. */
export function modulePathTo(word: Token): string | undefined {
  const { tokens } = word.statement;
  if (word.outer || !importsOf(word.statement)) return undefined;
  const before = tokens.slice(0, tokens.indexOf(word) + 1);
  if (tokens[0]?.text === "from" && before.some(({ text }) => text === "import")) return undefined;
  const path = before.slice(before.findLastIndex(({ text }) => ["from", "import", ","].includes(text)) + 1);
  return path.every((each) => each.text === "." || (isName(each) && !isName(each.previous)))
    ? spelled(path)
    : undefined;
}

export function dottedNameOf(path: string): string {
  return path.replace(/(\/__init__)?\.py$/, "").replaceAll("/", ".");
}
