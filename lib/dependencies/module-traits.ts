import type { Statement } from "./statements";

const DYNAMIC =
  /\b(?:importlib|__import__|import_module|pkgutil|runpy|zipimport|__builtins__|__subclasses__)\b|(?<!\.)\b(?:exec|eval)\b|\bsys\.modules\b|^from sys import\b.*\bmodules\b|\bget_(?:feature_(?:view|service|table|package)|(?:virtual_)?data_source|entity|transformation)\(/;

/** Whether the code can reach modules and definitions that it does not import by name. */
export function isDynamic(statements: readonly Statement[]): boolean {
  return statements.some(
    ({ code, strings }) =>
      DYNAMIC.test(code) ||
      strings.some(({ text, isComputed }) => isComputed && DYNAMIC.test(text.slice(text.indexOf("{")))),
  );
}

const SKIPPED_BLOCK = /^(?:(?:async )?def |if __name__=="\d+":)/;
const HARMLESS = /^(?:(?:from|import|class|pass|assert|raise)\b|@|(?:"\d+" ?)+$|print\(|\.\.\.$)/;
const BLOCK_HEAD = /^(?:if|elif|else|try|except|finally|for|while|with)\b.*:$/;
const BINDS_A_NAME = /^[\p{ID_Continue},]+[=:]/u;
const MUTATES = /\.(?:set|append|extend|insert|update|pop|remove|clear|setdefault|sort|reverse)\(|\b(?:set|del)attr\(/;

/** Whether loading the file does more than define names, and so could change what another file computes. */
export function actsOnLoad(statements: readonly Statement[]): boolean {
  let skipsBelow = Number.POSITIVE_INFINITY;
  for (const { indent, code } of statements) {
    if (indent > skipsBelow) continue;
    skipsBelow = SKIPPED_BLOCK.test(code) ? indent : Number.POSITIVE_INFINITY;
    if (skipsBelow === indent || HARMLESS.test(code)) continue;
    const defines = BLOCK_HEAD.test(code) || (BINDS_A_NAME.test(code) && !/^(?:else|try|except|finally):/.test(code));
    if (!defines || MUTATES.test(code)) return true;
  }
  return false;
}

const LASTING = /\b(?:global|environ|getOrCreate|(?:lru_)?cache|(?:set|del)attr|conf\.(?:un)?set)\b/;
const MUTATORS = "add|append|extend|insert|update|pop\\w*|remove|discard|clear|setdefault|sort|reverse";
const CHANGES = new RegExp(
  `(?<![\\w.])(\\w+)(?:\\.\\w+|\\[[^\\]]*\\]){0,5}?\\.(?:${MUTATORS})\\(|\\bnext\\((\\w+)`,
  "g",
);
const ASSIGNS_A_PART = /^(?:del (\w+)|(\w+)(?:\[.*\]|\.[\w.]+) ?[-+*/|&]?=(?!=))/;

/** Whether any of the code, when it is called, may change something that outlives the call, such as a registry. */
export function sharesState(statements: readonly Statement[]): boolean {
  const bindings = statements.flatMap(({ indent, code }) =>
    indent > 0 ? [] : (/^(?:from|import) .*|^class \w+|^[^=(]*(?==)/.exec(code)?.[0].match(/\p{ID_Continue}+/gu) ?? []),
  );
  const lasting = new Set(["cls", ...bindings]);
  return statements.some(({ code }) => LASTING.test(code) || changedBy(code).some((name) => lasting.has(name)));
}

/** The names whose objects a statement changes in place. */
function changedBy(code: string): string[] {
  return [ASSIGNS_A_PART.exec(code), ...code.matchAll(CHANGES)].flatMap((match) => match?.[1] ?? match?.[2] ?? []);
}
