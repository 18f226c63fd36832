import { unify } from "../casts/cast";
import { badValue, invalid, refusal } from "../errors";
import { failing } from "../host/door";
import type { Expression, ExpressionOf } from "../plan";
import { unify as unifyInSnowflake } from "../snowflake/coercion";
import { sql } from "../sql";
import { literal, type Named, type Typed } from "../typed";
import { BOOLEAN } from "../types/type";
import { checkCorrelation, unsupported } from "./correlation";
import { analyseExpression } from "./expression";
import { from } from "./frame";
import { analysePlan } from "./plan";
import type { Scope } from "./scope";

export function analyseSubquery({ form, plan, values, dialect }: ExpressionOf<"subquery">, scope: Scope): Named {
  if (scope.variables) throw refusal("A subquery in a lambda", "Select it as a column first.");
  const references = new Set<Expression>();
  const frame = analysePlan(plan, { ...scope.environment, outer: { scope, references } });
  if (!dialect) checkCorrelation(plan, form === "in" && scope.isNegated ? "not in" : form, references);
  if (!dialect && references.size > 0) {
    if (scope.place === "a join" || scope.place === "ORDER BY")
      throw refusal(`A correlated subquery in ${scope.place}`, "Select it as a column first.");
    if (scope.grouping && scope.place !== "HAVING") throw unsupported("a correlated subquery beside GROUP BY");
  }
  const read = [...references].map((reference) => analyseExpression(reference, scope).label).join(", ");
  if (form === "exists")
    return { type: BOOLEAN, nullable: false, sql: sql`EXISTS (${frame})`, name: `exists(${read})` };

  const [column] = frame.columns;
  const wanted = form === "in" ? values.length : 1;
  if (!column || frame.columns.length !== wanted) {
    throw invalid(
      "INVALID_SUBQUERY_EXPRESSION",
      `The subquery gives ${frame.columns.length} columns. Select ${wanted}.`,
    );
  }
  if (form === "scalar") {
    const tooMany = failing(
      column.type,
      badValue("A subquery that stands for a value gave more than one row. Aggregate it."),
    );
    const text = sql`(SELECT CASE WHEN count(*) > 1 THEN ${tooMany} ELSE list(${column})[1] END ${from(frame)})`;
    return { type: column.type, nullable: true, sql: text, name: `scalarsubquery(${read})` };
  }
  const given = values.map((value) => analyseExpression(value, scope));
  const merge = dialect ? unifyInSnowflake : unify;
  const pairs = given.map((value, index) => merge([value, frame.columns[index] as Typed], "The sides of IN").operands);
  const side = (index: number) => pairs.map((pair) => pair[index] as Typed);
  const name = `(${given.map((value) => value.name).join(", ")} IN (listquery(${read})))`;
  const nullable = pairs.flat().some((operand) => operand.nullable);
  // Spark takes a NULL that is written out to give NULL, even if the subquery has no rows.
  if (!dialect && given.length === 1 && given[0]?.value === null) return { ...literal(null, BOOLEAN), name };
  const test = sql`((${side(0)}) IN (SELECT ${side(1)} ${from(frame)}))`;
  // Spark rewrites both IN and NOT IN as a join, which gives false where the standard has NULL.
  return {
    type: BOOLEAN,
    nullable,
    sql: dialect ? test : sql`coalesce(${test}, ${scope.isNegated ? sql`true` : sql`false`})`,
    name,
  };
}
