import type { Reader } from "../names/meaning";
import type { Column, KnownTable } from "../project";
import { argumentOf, isCall, stringOf } from "../syntax/calls";
import { headOf, isName, outermost, type Statement, type Token, tokensIn } from "../syntax/tree";
import type { Description } from "./describe";

export interface TableColumn extends Column {
  table: string;
}

/**
 * The tables that the code around a token most likely reads: the inputs of its own cases, or else those of other cases
 * that have a name that it uses; then the views that it names, and the fields of the sources and entities that it names.
 */
export function tablesAround(reader: Reader, token: Token): KnownTable[] {
  const statement = outermost(token.statement);
  const uses = new Map(
    tokensIn(statement)
      .filter(isUse)
      .reverse()
      .map((each) => [each.text, each]),
  );
  const known = reader.project.tables();
  const subject = subjectOf(statement);
  const own = known.filter((table) => subject !== undefined && table.reader?.split(".").at(-1) === subject);
  const named = known.filter(
    (table) => uses.has(table.name) && table.name !== subject && !own.some(({ name }) => name === table.name),
  );
  const declared = [...uses.values()].flatMap((use) => {
    const meaning = reader.meaningOf(use);
    const binding = meaning?.kind === "binding" && meaning.binding.kind === "variable" ? meaning.binding : undefined;
    const isTable = binding && binding.value?.previous?.text !== "Field" && !binding.token.statement.parent;
    return isTable && binding.token.statement !== statement
      ? { name: use.text, columns: fieldsIn(binding.token.statement) }
      : [];
  });
  return [...own, ...named, ...declared].filter(({ columns }) => columns.length > 0);
}

/** Once each, by the first table that has it. */
export function columnsOf(tables: readonly KnownTable[]): TableColumn[] {
  const all = tables.flatMap(({ name, columns }) => columns.map((column) => ({ ...column, table: name })));
  const first = new Map(all.toReversed().map((column) => [column.name, column]));
  return all.filter((column) => first.get(column.name) === column);
}

export function describeColumn({ name, type, table }: TableColumn): Description {
  return { code: `${name}: ${type}`, plain: `A column of ${table}.` };
}

/** Each `Field("name", Type)`. */
function fieldsIn(statement: Statement): Column[] {
  return tokensIn(statement).flatMap((brackets) => {
    if (!isCall(brackets) || brackets.previous.text !== "Field") return [];
    const [name, type] = [stringOf(argumentOf(brackets, "name", 0)), argumentOf(brackets, "dtype", 1)];
    return name && type[0] ? { name, type: statement.module.text.slice(type[0].start, type.at(-1)?.end) } : [];
  });
}

/** The name by which cases know what a statement defines. */
export function subjectOf(statement: Statement): string | undefined {
  const [first] = statement.tokens;
  const brackets = (statement.decorators[0] ?? statement).tokens.at(-1);
  const own = headOf(statement)?.name.text ?? (first?.next?.text === "=" ? first.text : undefined);
  return stringOf(argumentOf(brackets, "name")) ?? own;
}

function isUse(token: Token): boolean {
  return isName(token) && token.previous?.text !== "." && !(token.outer && token.next?.text === "=");
}
