import { headOf, isName, type Module, type Statement, splitAtCommas, type Token } from "../syntax/tree";
import { type Import, importsOf } from "./imports";

/** A place that gives a name its meaning. `token` is the name there. */
export type Binding = { token: Token } & (
  | { kind: "def" | "class" }
  | { kind: "import"; import: Import }
  /** `value` is the last token of what is assigned, where that is the variable's own value. */
  | { kind: "variable"; value: Token | undefined }
  | { kind: "parameter"; annotation: Token | undefined }
);

/** A `def`, a `class` or a whole file. */
export type Scope = Statement | Module;

const known = new WeakMap<Scope, Binding[]>();

export function bindingsOf(scope: Scope): Binding[] {
  const bindings = known.get(scope) ?? [...parametersIn(scope), ...scope.body.flatMap(boundBy)];
  known.set(scope, bindings);
  return bindings;
}

/** The scopes whose names a statement can use, innermost first. A method does not see its class's. */
export function scopesAround(statement: Statement): Scope[] {
  const scopes: Scope[] = headOf(statement)?.keyword === "def" ? [statement] : [];
  for (let outer = statement.parent; outer; outer = outer.parent) {
    const keyword = headOf(outer)?.keyword;
    if (keyword === "def" || (keyword === "class" && scopes.length === 0)) scopes.push(outer);
  }
  return [...scopes, statement.module];
}

/** The binding of a name that is in force where it is used: the last one above, or else the first one below. */
export function bindingOf(use: Token): Binding | undefined {
  const { statement } = use;
  const isAbove = ({ token, kind }: Binding) =>
    token === use || (token.statement === statement ? kind === "variable" && !!token.outer : token.start < use.start);
  for (const scope of scopesAround(statement)) {
    const named = bindingsOf(scope).filter(({ token }) => token.text === use.text);
    const binding = named.findLast(isAbove) ?? named[0];
    if (binding) return binding;
  }
  return undefined;
}

function parametersIn(scope: Scope): Binding[] {
  const head = "tokens" in scope ? headOf(scope) : undefined;
  if (head?.keyword !== "def") return [];
  return splitAtCommas(head.name.next?.tokens ?? []).flatMap((part): Binding[] => {
    const token = part.find(isName);
    const annotation = part.find((each) => each.text === "=")?.previous ?? part.at(-1);
    return token ? [{ kind: "parameter", token, annotation: token.next?.text === ":" ? annotation : undefined }] : [];
  });
}

function boundBy(statement: Statement): Binding[] {
  const head = headOf(statement);
  if (head) return [{ kind: head.keyword, token: head.name }];
  const imports = importsOf(statement);
  if (imports) return imports.map((each) => ({ kind: "import", token: each.token, import: each }));
  return [...assignedBy(statement), ...loopVariables(statement.tokens), ...statement.body.flatMap(boundBy)];
}

function assignedBy({ tokens }: Statement): Binding[] {
  const [first] = tokens;
  const equals = tokens.findLastIndex(({ text }) => text === "=");
  if (equals < 0 || (first?.kind === "name" && !isName(first))) return [];
  if (isName(first) && ["=", ":"].includes(first.next?.text ?? "")) {
    return [{ kind: "variable", token: first, value: tokens.slice(equals + 1).at(-1) }];
  }
  return targetsIn(tokens.slice(0, equals));
}

/** Those of `for`, `lambda`, `as` and `:=`, in comprehensions too. */
function loopVariables(tokens: readonly Token[]): Binding[] {
  return tokens.flatMap((token, at) => {
    const closer = token.text === "for" ? "in" : token.text === "lambda" ? ":" : undefined;
    if (closer) {
      const end = tokens.findIndex((each, index) => index > at && each.text === closer);
      return targetsIn(tokens.slice(at + 1, Math.max(end, 0)));
    }
    const isTarget = token.previous?.text === "as" || token.next?.text === ":=";
    return isTarget ? targetsIn([token]) : loopVariables(token.tokens);
  });
}

/** The names in `a, (b, *c)`, but not those in `a.b` or `a[b]`. */
function targetsIn(tokens: readonly Token[]): Binding[] {
  if (tokens.length === 0) return [];
  return splitAtCommas(tokens).flatMap((part): Binding[] => {
    const [token, ...rest] = part.filter(({ text }) => text !== "*");
    if (rest.length > 0) return [];
    return isName(token) ? [{ kind: "variable", token, value: undefined }] : targetsIn(token?.tokens ?? []);
  });
}
