import { invalid, locate } from "../errors";
import type { Call, Expression } from "../plan";
import { sharing, sql } from "../sql";
import { fieldsOf, typed } from "../typed";
import type { StructType } from "../types/type";
import { analyseArguments, applyDefinition, definitionOf, kindOf } from "./call";
import type { Attribute } from "./frame";
import type { Layers } from "./layers";
import type { Scope } from "./scope";

/** The call and the names given to its columns, if a select item makes rows. */
export function generatorIn(item: Expression): { call: Expression; names: string[] } | undefined {
  const [call, names] = item.kind === "alias" ? [item.value, item.names] : [item, []];
  return kindOf(call) === "generator" && (call as Call).name.toLowerCase() !== "window" ? { call, names } : undefined;
}

/** Adds a row for each that the call makes, and gives the new columns. */
export function generate(
  call: Expression,
  names: readonly string[],
  isOuter: boolean,
  scope: Scope,
  layers: Layers,
): Attribute[] {
  try {
    const definition = call.kind === "call" ? definitionOf(call, scope.environment) : undefined;
    if (call.kind !== "call" || definition?.kind !== "generator") {
      throw invalid("UNSUPPORTED_GENERATOR", "This does not make rows. Use a function like explode.");
    }
    const rows = applyDefinition(call, definition, analyseArguments(call, scope), scope, definition.build);
    const { element, containsNull } = rows.type as { element: StructType; containsNull: boolean };
    if (names.length > 0 && names.length !== element.fields.length) {
      const count = element.fields.length;
      throw invalid(
        "UDTF_ALIAS_NUMBER_MISMATCH",
        `${call.name}() makes ${count} columns, but has ${names.length} names. Give it ${count}.`,
      );
    }
    const outer = isOuter || definition.outer === true;
    const list = outer
      ? sharing([rows], ([all = rows]) => ({ sql: sql`CASE WHEN len(${all}) > 0 THEN ${all} ELSE [NULL] END` }))
      : rows;
    layers.settle();
    const row = layers.add("row", typed(element, sql`unnest(${list})`));
    return fieldsOf(typed(element, row.sql, outer || containsNull)).map((field, index) =>
      layers.add(names[index] ?? element.fields[index]?.name ?? "", field),
    );
  } catch (error) {
    throw locate(error, call.at);
  }
}
