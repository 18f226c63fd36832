import { refusal } from "../errors";
import { type Expression, type ExpressionOf, findAll } from "../plan";
import { findColumn } from "./names";
import type { Scope } from "./scope";

/** Calls whose outcome on Spark follows from the order of its analyser's rules, and not from what they say. */
export function refuseQuirks({ name, args }: ExpressionOf<"call">, scope: Scope): void {
  const outer = scope.environment.outer?.scope;
  // Spark looks in the outer query before it comes to the index, and so takes the outer column.
  const isInBoth = (part: Expression) =>
    part.kind === "column" &&
    outer !== undefined &&
    Boolean(findColumn(part.parts, scope) && findColumn(part.parts, outer));
  if (name === "[]" && outer && findAll(args.slice(1), isInBoth).length > 0) {
    throw refusal("An index whose name is in both a subquery and its outer query", "Qualify the name with its table.");
  }
}
