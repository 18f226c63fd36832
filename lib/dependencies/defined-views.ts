import type { Statement } from "./statements";

const DEFINER = /\b(?!get_)(?:\w*_feature_view|\w*Feature(?:View|Service|Table|Package))\(/;
const FUNCTION = /^def (\p{ID_Continue}+)/u;

export interface NamedView {
  name: string;
  isService: boolean;
  /** It is in no block that may not run, and under no other decorator, which may rename its function. */
  isCertain: boolean;
}

/** The views and services whose names are written out. */
export function namedViews(statements: readonly Statement[]): NamedView[] {
  return statements.flatMap(({ indent, code, strings }, at) => {
    const definer = definerIn(code);
    if (!definer) return [];
    const isService = definer.name.endsWith("Service");
    const stated = definer.given.find((argument) => /^(?:name=|name_override=|\*\*)/.test(argument));
    if (stated) {
      const name = strings[Number(/="(\d+)"$/.exec(stated)?.[1])];
      return name && !name.isComputed ? [{ name: name.text, isService, isCertain: indent === 0 }] : [];
    }
    if (!code.startsWith("@")) return [];
    let next = at + 1;
    while (isOtherDecorator(statements[next]?.code ?? "")) next++;
    const name = FUNCTION.exec(statements[next]?.code ?? "")?.[1];
    return name === undefined ? [] : [{ name, isService, isCertain: indent === 0 && next === at + 1 }];
  });
}

/** The names of the views and services that the file is certain to define. */
export function definedViews(statements: readonly Statement[]): string[] {
  return namedViews(statements).flatMap(({ name, isCertain }) => (isCertain ? [name] : []));
}

/** The statement's first call that defines a view or a service, and what it is given. */
export function definerIn(code: string): { name: string; given: string[] } | undefined {
  const call = DEFINER.exec(code);
  return call
    ? { name: call[0].slice(0, -1), given: ownArguments(code.slice(call.index + call[0].length)) }
    : undefined;
}

function isOtherDecorator(code: string): boolean {
  return code.startsWith("@") && !DEFINER.test(code);
}

/** A call's arguments, given the text after its opening bracket, without whatever is in their own brackets. */
function ownArguments(text: string): string[] {
  let [depth, own] = [0, ""];
  for (const character of text) {
    if (")]}".includes(character) && --depth < 0) break;
    if (depth === 0) own += character;
    if ("([{".includes(character)) depth++;
  }
  return own.split(",");
}
