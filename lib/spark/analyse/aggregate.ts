import type { Definition, Rows } from "../functions/definition";
import type { Call } from "../plan";
import { NOTHING, type Sql, sql } from "../sql";
import type { Named } from "../typed";
import { analyseArguments, applyDefinition, notAggregate } from "./call";
import { analyseCondition, analyseExpression } from "./expression";
import type { Scope } from "./scope";

/** One of DuckDB's aggregates, in parts, since a window may still have to give it an order. */
export interface Fold {
  name: Sql;
  args: Sql;
  filter: Sql;
  inOrder: boolean;
}

/** `place` puts each of DuckDB's aggregates in a group or a window, and gives the column that holds it. */
export function analyseAggregate(
  call: Call,
  definition: Extract<Definition, { kind: "aggregate" }>,
  scope: Scope,
  place: (fold: Fold) => Sql,
): Named {
  const given = call.filter && analyseCondition(call.filter, scope);
  if (call.ignoreNulls && !/^(first|last|any_value)/i.test(call.name)) throw notAggregate(call);
  const fold: Rows["fold"] = (name, args, { where, inOrder = false } = {}) => {
    const condition = given && where ? sql`${given} AND ${where}` : (given?.sql ?? where);
    const filter = condition ? sql` FILTER (WHERE ${condition})` : NOTHING;
    return place({ name, args: sql`${call.distinct ? sql`DISTINCT ` : NOTHING}${args}`, filter, inOrder });
  };
  const rows = { fold, ignoreNulls: call.ignoreNulls ?? false, isWindow: scope.layers !== undefined };
  const result = applyDefinition(call, definition, analyseArguments(call, scope), scope, (bound) => {
    const built = definition.build(bound, rows);
    return { ...built, nullable: built.nullable ?? true };
  });
  return call.filter
    ? { ...result, name: `${result.name} FILTER (WHERE ${analyseExpression(call.filter, scope).name})` }
    : result;
}
