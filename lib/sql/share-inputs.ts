import { jsonWithDigits } from "@/lib/table/json-with-digits";
import { choose, from, select } from "./build";
import type { Expression, Order, Output, Select } from "./tree";

/**
 * The same grouped query, with what its aggregates read worked out once, in a query beneath. A sum, a count and a mean
 * over one window read the same values, and DuckDB would otherwise pick them out three times.
 */
export function sharingInputs({ columns, groupBy = [], ...rows }: Select): Select {
  const inputs = new Map<string, Pick<Output, "name" | "value">>();
  const input = (value: Expression): Expression => {
    const key = jsonWithDigits(value);
    const { name } = inputs.get(key) ?? { name: `__input_${inputs.size + 1}` };
    inputs.set(key, { name, value });
    return { kind: "column", from: "inputs", name };
  };
  const ordered = (orders: readonly Order[]) => orders.map((order) => ({ ...order, value: lift(order.value) }));
  const lift = (each: Expression): Expression => {
    switch (each.kind) {
      case "literal":
        return each;
      case "column":
      case "window":
        return input(each);
      case "operator":
        return { ...each, operands: each.operands.map(lift) };
      case "call":
        return { ...each, args: each.args.map(lift) };
      case "cast":
        return { ...each, value: lift(each.value) };
      case "case": {
        const branches = each.branches.map(({ when, value }) => ({ when: lift(when), value: lift(value) }));
        return { ...each, branches, otherwise: each.otherwise && lift(each.otherwise) };
      }
      case "outermost":
        return { ...each, value: input(each.value), where: input(each.where), orderBy: ordered(each.orderBy) };
      case "aggregate": {
        const { value, where, orderBy } = each;
        if (!orderBy) return { ...each, value: input(where ? choose(where, value) : value), where: undefined };
        return { ...each, value: input(value), where: where && input(where), orderBy: ordered(orderBy) };
      }
    }
  };
  const outer = { columns: columns.map((each) => ({ ...each, value: lift(each.value) })), groupBy: groupBy.map(lift) };
  // The printer has no use for the types of a query within a query.
  const inner = [...inputs.values()].map((each): Output => ({ ...each, type: { kind: "void" } }));
  return select({ ...outer, from: from({ ...rows, columns: inner }, "inputs") });
}
