import { cast, unify } from "../casts/cast";
import { toText } from "../casts/to-text";
import { invalid } from "../errors";
import { aliasOf, callOf, type Expression, findAll, type Pivot, type Unpivot } from "../plan";
import { sql, structSql } from "../sql";
import { fieldsOf, literal, typed } from "../typed";
import { widerWithoutText } from "../types/coercion";
import { typeToJson } from "../types/json";
import { isNumeric, STRING, sameType, structOf } from "../types/type";
import { hasAggregate, kindOf } from "./call";
import { analyseExpression } from "./expression";
import { type Attribute, type Frame, showing } from "./frame";
import { Layers } from "./layers";
import { findColumn, referenceTo } from "./names";
import { type Environment, scopeOf } from "./scope";
import { select } from "./select";

/** The columns that the expressions do not read. */
function unmentioned(input: Frame, expressions: readonly Expression[]): Attribute[] {
  const ids = findAll(expressions, ({ kind }) => kind === "column" || kind === "attribute").map((part) =>
    part.kind === "column" ? findColumn(part.parts, input)?.attribute.id : part.kind === "attribute" && part.id,
  );
  return input.columns.filter(({ id }) => !ids.includes(id));
}

function onlyWhere(expression: Expression, filter: Expression): Expression {
  if (expression.kind === "cast" || expression.kind === "alias")
    return { ...expression, value: onlyWhere(expression.value, filter) };
  if (expression.kind !== "call") return expression;
  if (kindOf(expression) !== "aggregate")
    return { ...expression, args: expression.args.map((arg) => onlyWhere(arg, filter)) };
  return { ...expression, filter: expression.filter ? callOf("and", expression.filter, filter) : filter };
}

export function pivot({ column, values, aggregates, ...plan }: Pivot, input: Frame, environment: Environment): Frame {
  if (!aggregates.every((aggregate) => hasAggregate([aggregate])))
    throw invalid("PIVOT_WITHOUT_AGGREGATE", "A pivot needs aggregates. Use one like sum or first.");
  const keys = plan.keys ?? unmentioned(input, [column, ...aggregates]).map(referenceTo);
  const scope = scopeOf(input, environment, "a pivot");
  const { type } = analyseExpression(column, scope);
  const plain = select({ items: aggregates, groupBy: { keys } }, input, environment).columns;
  // Spark has two ways to pivot. The one for numbers gives NULL, even as a count, where no row has the value.
  const isNullIfAbsent = plain.every((aggregate) => isNumeric(aggregate.type) || aggregate.type.kind === "bool");
  const cells = values.flatMap((value) => {
    const given = analyseExpression(value, scope);
    const heading = value.kind === "alias" ? given.label : toText(environment.evaluate(given) ?? null, given.type);
    const filter = callOf("<=>", column, { kind: "cast", value, type: typeToJson(type) });
    const isPresent = callOf("bool_or", filter);
    return aggregates.map((aggregate, index) => {
      const cell = onlyWhere(aggregate, filter);
      const name = aggregates.length > 1 ? `${heading}_${plain[index]?.name}` : `${heading}`;
      return aliasOf(isNullIfAbsent ? callOf("when", isPresent, cell) : cell, name);
    });
  });
  return select({ items: [...keys, ...cells], groupBy: { keys } }, input, environment);
}

export function unpivot({ names, keepNulls, ...plan }: Unpivot, source: Frame, environment: Environment): Frame {
  const keys = plan.keys ?? unmentioned(source, plan.values ?? []).map(referenceTo);
  const values = plan.values ?? unmentioned(source, keys).map(referenceTo);
  if (values.length === 0)
    throw invalid("UNPIVOT_REQUIRES_VALUE_COLUMNS", "There is no column to unpivot. Name at least one.");
  const input = select({ items: [...keys, ...values] }, source, environment);
  const melted = input.columns.slice(keys.length);
  const common = unify(melted, "The columns to unpivot", widerWithoutText).type;
  // Where no column needs a cast, the first alone says which parts may be NULL.
  const type = (melted.every((column) => sameType(column.type, common)) && melted[0]?.type) || common;
  const cell = structOf([
    { name: "variable", type: STRING, nullable: false },
    { name: "value", type, nullable: melted.some(({ nullable }) => nullable) },
  ]);
  const layers = new Layers();
  const cells = melted.map((column) => structSql(cell, [literal(column.name, STRING), cast(column, type)]));
  const row = layers.add("cell", typed(cell, sql`unnest([${cells}])`));
  const made = fieldsOf(typed(cell, row.sql, false)).map((field, index) => layers.add(names[index] ?? "", field));
  if (!keepNulls) layers.restrict(sql`WHERE ${made.slice(1)} IS NOT NULL`);
  return showing(input, [...input.columns.slice(0, keys.length), ...made], layers.over(input.sql));
}
