import { offer } from "@/lib/problem/suggest";
import { UserError } from "@/lib/problem/user-error";
import { all, ascending, call, cast, column, columnsOf, from, isPresent, op, over, select } from "@/lib/sql/build";
import type { Expression, From, Output, Select } from "@/lib/sql/tree";
import { type DataType, INT64, isFloat, isInteger, isNumeric, printType, sameType } from "@/lib/table/data-type";
import type { Run } from "./run";

/** A table of the user's, and how to speak of it. */
export interface Subject {
  table: From;
  /** Such as "The output of user_spend". */
  title: string;
  /** Lets a caller point at the table in its own terms. */
  details: Record<string, unknown>;
}

export function refuse({ title, details }: Subject, complaint: string): UserError {
  return new UserError(`${title} ${complaint}`, { details });
}

/** `role` says why the column is needed, such as "the join key". */
export function need(subject: Subject, name: string, role: string): Output {
  const columns = columnsOf(subject.table);
  const [found, twin] = columns.filter((candidate) => candidate.name === name);
  if (twin) throw refuse(subject, `has two columns called "${name}". Rename or drop one.`);
  if (found) return found;
  const known = columns.map((candidate) => candidate.name);
  throw refuse(subject, `has no column "${name}", which is ${role}. ${offer(name, known, "Its columns")}`);
}

/** The column as its declared type. With `casts`, one kind of number may stand for another if no value changes. */
export function conform(run: Run, subject: Subject, found: Output, type: DataType | null, casts: boolean): Output {
  if (type === null || sameType(found.type, type)) return found;
  // Even a compute that casts nothing lets an Int32 stand for an Int64, and leaves it an Int32.
  if (!casts && found.type.kind === "int32" && type.kind === "int64") return found;
  const mismatch = `has "${found.name}" as ${printType(found.type)}, but it is declared as ${printType(type)}`;
  if (!converts(found.type, type, casts)) throw refuse(subject, `${mismatch}. Cast it, or change the declaration.`);
  if (mayLose(found.type, type)) {
    const roundTrip: Expression = {
      kind: "cast",
      value: { kind: "cast", value: found.value, type, orNull: true },
      type: found.type,
      orNull: true,
    };
    const changed = call("not", op(roundTrip, "IS NOT DISTINCT FROM", found.value));
    if (run.count(subject.table, all(isPresent(found.value), changed)) > 0) {
      throw refuse(subject, `${mismatch}, which cannot hold all its values. Round them, or change the declaration.`);
    }
  }
  return { name: found.name, type, value: cast(found.value, type) };
}

function partsOf(type: DataType): DataType[] {
  if (type.kind === "array") return [type.element];
  if (type.kind === "map") return [type.key, type.value];
  return type.kind === "struct" ? type.fields.map((field) => field.type) : [];
}

function converts(from: DataType, to: DataType, casts: boolean): boolean {
  // A column of nothing but NULLs has no type of its own.
  if (from.kind === "void" || sameType(from, to)) return true;
  const isCountable = (type: DataType): boolean => isNumeric(type) || type.kind === "bool";
  if (isCountable(from) && isCountable(to)) return casts;
  if (from.kind === "date" && to.kind === "timestamp") return casts;
  const names = (type: DataType): string => String(type.kind === "struct" && type.fields.map(({ name }) => name));
  const wanted = partsOf(to);
  return (
    from.kind === to.kind &&
    names(from) === names(to) &&
    partsOf(from).every((part, index) => converts(part, wanted[index] ?? part, casts))
  );
}

/** A float is a rounding already, so rounding a fraction to one loses nothing that was promised. */
function mayLose(from: DataType, to: DataType): boolean {
  const wanted = partsOf(to);
  if (wanted.length > 0) return partsOf(from).some((part, index) => mayLose(part, wanted[index] ?? part));
  return isNumeric(from) && !sameType(from, to) && (!isFloat(to) || isInteger(from));
}

export const POSITION = "__position";

/** The table with its rows numbered, which keeps their order through joins. */
export function numbered(table: From): Select {
  return select({
    columns: [{ name: POSITION, type: INT64, value: call("position") }, ...columnsOf(table)],
    from: table,
  });
}

/** Numbered 1, 2, 3, so that the rows of two tables can be paired. On a cluster, one machine must then see them all. */
export function counted(table: From): Select {
  const loose = from(numbered(table), table.alias);
  const value = over("row_number", [], [], ascending(column(loose, POSITION).value));
  return select({ columns: columnsOf(loose).map((each, at) => (at === 0 ? { ...each, value } : each)), from: loose });
}

/** A NULL key matches a NULL key. */
export function sameKeys(keys: readonly Output[], other: From): Expression {
  return all(...keys.map(({ name, value }) => op(value, "IS NOT DISTINCT FROM", column(other, name).value)));
}
