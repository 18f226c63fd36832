import { unify } from "../casts/cast";
import { badValue, invalid } from "../errors";
import { failing } from "../host/door";
import type { ExpressionOf } from "../plan";
import { unify as unifyInSnowflake } from "../snowflake/coercion";
import { sql } from "../sql";
import type { Named, Typed } from "../typed";
import { BOOLEAN } from "../types/type";
import { analyseExpression } from "./expression";
import { from } from "./frame";
import { analysePlan } from "./plan";
import type { Scope } from "./scope";

export function analyseSubquery({ form, plan, values, dialect }: ExpressionOf<"subquery">, scope: Scope): Named {
  const frame = analysePlan(plan, { ...scope.environment, outer: scope });
  if (form === "exists") return { type: BOOLEAN, nullable: false, sql: sql`EXISTS (${frame})`, name: "exists()" };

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
    const text = sql`(SELECT CASE WHEN count(*) > 1 THEN ${tooMany} ELSE first(${column}) END ${from(frame)})`;
    return { type: column.type, nullable: true, sql: text, name: "scalarsubquery()" };
  }
  const given = values.map((value) => analyseExpression(value, scope));
  const merge = dialect ? unifyInSnowflake : unify;
  const pairs = given.map((value, index) => merge([value, frame.columns[index] as Typed], "The sides of IN").operands);
  const side = (index: number) => pairs.map((pair) => pair[index] as Typed);
  const name = `(${given.map((value) => value.name).join(", ")} IN (listquery()))`;
  const nullable = pairs.flat().some((operand) => operand.nullable);
  return { type: BOOLEAN, nullable, sql: sql`((${side(0)}) IN (SELECT ${side(1)} ${from(frame)}))`, name };
}
