import { invalid, locate, refusal } from "../errors";
import { type Expression, findAll, type Plan, type Select } from "../plan";
import { hasAggregate } from "./call";
import { sameName } from "./frame";

// Spark runs a correlated subquery by rewriting it as a join, and rejects one that it cannot rewrite. DuckDB runs any.

export type Form = "scalar" | "lateral" | "exists" | "in" | "not in";

/** `outer` holds the names in the plan that mean columns of the enclosing query. */
export function checkCorrelation(plan: Plan, form: Form, outer: ReadonlySet<Expression>): void {
  if (outer.size === 0) return;
  const check = new Check(form, outer);
  check.step(plan, undefined, false);
  if (form === "scalar") check.requireOneRow(plan);
}

export function unsupported(what: string): Error {
  return invalid("UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY", `Spark cannot run ${what}. Write it as a join.`);
}

function aggregates({ groupBy, having, items }: Select): boolean {
  return groupBy !== undefined || having !== undefined || hasAggregate(items);
}

function conjuncts(condition: Expression): Expression[] {
  return condition.kind === "call" && condition.name === "and" ? condition.args.flatMap(conjuncts) : [condition];
}

function isNullLiteral(value: Expression): boolean {
  return value.kind === "cast" ? isNullLiteral(value.value) : value.kind === "literal" && value.text === null;
}

/** It compares with NULL, or reads no column. `1 = 1`, with which generated SQL starts its conditions, is harmless. */
function isSettled(test: Expression): boolean {
  const [a, b] = test.kind === "call" && /^(=|[<>]=?)$/.test(test.name) ? test.args : [];
  if (a && b && (isNullLiteral(a) || isNullLiteral(b))) return true;
  if (test.kind === "call" && test.name === "=" && a?.kind === "literal" && b?.kind === "literal")
    return a.text !== b.text;
  return findAll([test], ({ kind }) => kind === "column" || kind === "subquery").length === 0;
}

/** Of no rows these give NULL, which matches nothing, just as no row would. */
function isNullOfNoRows(item: Expression): boolean {
  return item.kind === "alias"
    ? isNullOfNoRows(item.value)
    : item.kind === "call" && /^(min|max|sum|avg)$/i.test(item.name);
}

class Check {
  private readonly isTest: boolean;
  /** The subquery's columns that a condition holds equal to something of the enclosing query. */
  private readonly matched: string[] = [];
  private conditionsSeen = 0;

  constructor(
    private readonly form: Form,
    private readonly outer: ReadonlySet<Expression>,
  ) {
    this.isTest = form !== "scalar" && form !== "lateral";
  }

  /** `barrier` names a step above this one through which no condition can be lifted. */
  step(plan: Plan, barrier: string | undefined, isAggregated: boolean): void {
    const below = (input: Plan, own?: string | false) => this.step(input, barrier ?? (own || undefined), isAggregated);
    switch (plan.kind) {
      case "filter":
        this.condition(plan.condition, barrier, isAggregated);
        below(plan.input);
        return;
      case "select":
        this.select(plan, barrier, isAggregated);
        return;
      case "join":
        this.forbid(plan.on ? [plan.on] : [], "in ON");
        below(plan.left, (plan.type === "right" || plan.type === "full") && "under an outer join");
        below(plan.right, plan.type !== "inner" && plan.type !== "right" && "under an outer join");
        return;
      case "set":
        for (const side of [plan.left, plan.right]) below(side, this.isTest && `under ${plan.operator.toUpperCase()}`);
        return;
      case "with":
        for (const table of plan.tables) below(table.plan);
        below(plan.input);
        return;
      case "alias":
      case "generate":
        below(plan.input);
        return;
      default:
        if ("input" in plan) below(plan.input, `under ${plan.kind.toUpperCase()}`);
    }
  }

  requireOneRow(plan: Plan): void {
    if (plan.kind === "select" && aggregates(plan)) {
      const keys = typeof plan.groupBy === "object" ? plan.groupBy.keys : [];
      const isMatched = (key: Expression) =>
        key.kind === "column" && this.matched.some((name) => sameName(name, key.parts.at(-1) ?? ""));
      if (!keys.every(isMatched)) throw unsupported("a subquery that is grouped by a column that it does not match on");
    } else if (plan.kind === "select" || plan.kind === "alias" || plan.kind === "with" || plan.kind === "filter") {
      this.requireOneRow(plan.input);
    } else if (plan.kind !== "values" || plan.rows.length > 1) {
      const message =
        "A subquery that reads the outer query, and stands for a value, must aggregate. Wrap its column in max().";
      throw invalid("UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY", message);
    }
  }

  private select(plan: Select, barrier: string | undefined, isAggregated: boolean): void {
    const { items, groupBy, having, qualify, orderBy = [], input } = plan;
    const isGrouped = aggregates(plan);
    const hasWindow = qualify !== undefined || findAll(items, ({ kind }) => kind === "window").length > 0;
    this.forbid(items, this.isTest || isGrouped || hasWindow ? "in its select list" : barrier);
    this.forbid(typeof groupBy === "object" ? groupBy.keys : [], "in GROUP BY");
    this.forbid("all" in orderBy ? [] : orderBy.map((key) => key.value), "in ORDER BY");
    if (having) this.condition(having, barrier, isAggregated);

    const before = this.conditionsSeen;
    this.step(input, barrier ?? (hasWindow ? "under a window" : undefined), isAggregated || isGrouped);
    // Where no row matches, Spark 3.5 forgets the one row that an aggregate gives.
    const losesRow = this.isTest && isGrouped && !groupBy && this.conditionsSeen > before;
    if (losesRow && !(this.form === "in" && items.every(isNullOfNoRows)))
      throw refusal(
        `${this.form.toUpperCase()} of a correlated aggregate`,
        "Compare with the subquery's value instead.",
      );
  }

  private condition(whole: Expression, barrier: string | undefined, isAggregated: boolean): void {
    this.forbid([whole], barrier);
    // Where its optimiser sees that no row can match, Spark 3.5 gives NULL for a count.
    if (this.form === "scalar" && isAggregated && conjuncts(whole).some(isSettled))
      throw refusal("A correlated aggregate with a condition that no row decides", "Leave that condition out.");
    for (const part of conjuncts(whole).filter((one) => this.references([one]).length > 0)) {
      this.conditionsSeen += 1;
      const sides = part.kind === "call" && (part.name === "=" || part.name === "<=>") ? part.args : [part];
      const [own, ...others] = sides.filter((side) => this.readsOwnColumn(side));
      if (own?.kind === "column" && others.length === 0) this.matched.push(own.parts.at(-1) ?? "");
      else if (own && this.isTest && isAggregated) this.forbid([part], "under an aggregate, other than by equality");
    }
  }

  private readsOwnColumn(expression: Expression): boolean {
    return findAll([expression], (part) => part.kind === "column" && !this.outer.has(part)).length > 0;
  }

  private references(expressions: readonly Expression[]): Expression[] {
    return findAll(expressions, (part) => this.outer.has(part));
  }

  private forbid(expressions: readonly Expression[], place: string | undefined): void {
    const [found] = place ? this.references(expressions) : [];
    if (found) throw locate(unsupported(`a subquery that reads the outer query ${place}`), found.at);
  }
}
