import type { ApiEntry, ApiParameter } from "../api/api";
import type { Binding } from "../names/bindings";
import type { Reader } from "../names/meaning";
import { type CallSite, callAround } from "../syntax/calls";
import { headOf, isName, splitAtCommas, type Token } from "../syntax/tree";

export interface KnownCall extends CallSite {
  name: string;
  note: ApiEntry["note"];
  parameters: readonly ApiParameter[];
  /** The one that the argument is for. */
  parameter: ApiParameter | undefined;
}

/** The innermost call around a token, if it is known what that calls. */
export function knownCallAround(reader: Reader, token: Token): KnownCall | undefined {
  const site = callAround(token);
  if (!site || headOf(token.statement)?.name === site.callee) return undefined;
  const callee = reader.valueOf(reader.meaningOf(site.callee));
  const entry = callee?.kind === "api" ? callee.entry : undefined;
  const parameters = callee?.kind === "binding" ? parametersOf(callee.binding) : entry?.parameters;
  if (!parameters) return undefined;
  const name = entry?.name ?? site.callee.text;
  return { ...site, name, note: entry?.note, parameters, parameter: parameterFor(site, parameters) };
}

export function parameterFor(
  { all, argument }: Pick<CallSite, "all" | "argument">,
  parameters: readonly ApiParameter[],
) {
  if (argument.keyword) return parameters.find(({ name }) => name === argument.keyword?.text);
  const position = all.indexOf(argument);
  if (all.slice(0, position).some(({ keyword }) => keyword)) return undefined;
  const positional = parameters.filter(({ name, isKeywordOnly }) => !isKeywordOnly && !name.startsWith("**"));
  return positional[position] ?? positional.find(({ name }) => name.startsWith("*"));
}

/** Of one of the project's own functions, as they are written. */
function parametersOf({ kind, token }: Binding): ApiParameter[] | undefined {
  if (kind !== "def") return undefined;
  const source = (from: Token | undefined, to: Token | undefined) =>
    from && to && token.statement.module.text.slice(from.start, to.end);
  let isKeywordOnly = false;
  return splitAtCommas(token.next?.tokens ?? []).flatMap((part): ApiParameter[] => {
    const [name, equals] = [part.find(isName), part.find(({ text }) => text === "=")];
    const parameter = {
      name: source(part[0], name) ?? "",
      type: name?.next?.text === ":" ? source(name.next.next, equals?.previous ?? part.at(-1)) : undefined,
      default: source(equals?.next, part.at(-1)),
      isKeywordOnly,
    };
    isKeywordOnly ||= part[0]?.text === "*";
    return name && name.text !== "self" ? [parameter] : [];
  });
}
