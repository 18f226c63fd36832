import { invalid, locate } from "../errors";
import { aliasOf, type Expression, findAll, type Plan, type PlanOf } from "../plan";
import { typeFromJson } from "../types/json";
import type { StructType } from "../types/type";
import { kindOf } from "./call";
import { conform } from "./conform";
import { type Attribute, type Frame, project, sameName, showing } from "./frame";
import { generate } from "./generate";
import { join } from "./join";
import { Layers } from "./layers";
import { findColumn, referenceTo } from "./names";
import { pivot, unpivot } from "./reshape";
import { distinct, filter, limit, sort } from "./rows";
import { type Environment, scopeOf } from "./scope";
import { select } from "./select";
import { setOperation } from "./set-operation";
import { qualified, range, relation, table, values } from "./sources";

/** Resolves a plan's names, gives every expression its Spark type, and writes the SQL. */
export function analysePlan(plan: Plan, environment: Environment): Frame {
  try {
    return analyseByKind(plan, environment);
  } catch (error) {
    throw locate(error, plan.at);
  }
}

function analyseByKind(plan: Plan, environment: Environment): Frame {
  switch (plan.kind) {
    case "frame":
      return environment.frame(plan.id);
    case "table":
      return table(plan, environment);
    case "relation":
      return relation(plan);
    case "values":
      return values(plan, environment);
    case "range":
      return range(plan, environment);
    case "join":
      return join(plan, environment);
    case "set":
      return setOperation(plan, analysePlan(plan.left, environment), analysePlan(plan.right, environment));
    case "with": {
      const commonTables = new Map(environment.commonTables);
      const inner = { ...environment, commonTables };
      for (const { name, plan: body } of plan.tables) {
        if (commonTables.has(name.toLowerCase()) && !environment.outer)
          throw invalid("AMBIGUOUS_ALIAS_IN_NESTED_CTE", `WITH defines "${name}" twice. Rename one.`);
        commonTables.set(name.toLowerCase(), analysePlan(body, inner));
      }
      return analysePlan(plan.input, inner);
    }
    default:
      return analyseStep(plan, analysePlan(plan.input, environment), environment);
  }
}

function analyseStep(
  plan: Exclude<Extract<Plan, { input: Plan }>, { kind: "with" }>,
  input: Frame,
  environment: Environment,
): Frame {
  switch (plan.kind) {
    case "select":
      return select(plan, input, environment);
    case "filter":
      return filter(input, plan.condition, environment, plan.aliases);
    case "sort":
      return sort(input, plan.keys, environment);
    case "limit":
      return limit(input, plan, environment);
    case "distinct":
      return distinct(input, plan.columns);
    case "pivot":
      return pivot(plan, input, environment);
    case "unpivot":
      return unpivot(plan, input, environment);
    case "alias": {
      const frame = plan.columns ? renameAll(input, plan.columns) : input;
      return plan.name === undefined ? frame : qualified(frame, [plan.name]);
    }
    case "generate": {
      const layers = new Layers();
      const made = generate(plan.call, plan.columns, plan.outer, scopeOf(input, environment, "LATERAL VIEW"), layers);
      const qualifier = plan.name === undefined ? undefined : [plan.name];
      return {
        ...input,
        columns: [...input.columns, ...made.map((column) => ({ ...column, qualifier }))],
        sql: layers.over(input.sql),
      };
    }
    case "withColumns":
      return withColumns(plan, input, environment);
    case "rename": {
      const items = input.columns.map((column) =>
        sameName(column.name, plan.from) ? aliasOf(referenceTo(column), plan.to) : referenceTo(column),
      );
      return select({ items }, input, environment);
    }
    case "conform":
      return conform(input, typeFromJson(plan.schema) as StructType);
    case "drop":
      return showing(
        input,
        input.columns.filter((column) => !plan.columns.some((dropped) => means(dropped, column, input))),
      );
  }
}

function renameAll(input: Frame, names: readonly string[]): Frame {
  if (names.length === input.columns.length)
    return project(
      input,
      input.columns.map((column, at) => ({ ...column, name: names[at] ?? "" })),
    );
  const message = `There are ${input.columns.length} columns, but ${names.length} names for them. Give one name for each.`;
  throw invalid("ASSIGNMENT_ARITY_MISMATCH", message);
}

/** Whether it is a step that only changes a DataFrame's columns, and leaves each row in its place. */
export function keepsRows(plan: Plan): boolean {
  if (!("input" in plan) || plan.input.kind !== "frame") return false;
  if (plan.kind !== "withColumns") return plan.kind === "rename" || plan.kind === "drop";
  const movesRows = (part: Expression) =>
    part.kind === "window" || part.kind === "subquery" || (part.kind === "call" && kindOf(part) !== "scalar");
  return (
    findAll(
      plan.columns.map(({ value }) => value),
      movesRows,
    ).length === 0
  );
}

function withColumns(plan: PlanOf<"withColumns">, input: Frame, environment: Environment): Frame {
  const given = plan.columns.map(({ name, value }) => ({
    key: name.toLowerCase(),
    item: value.kind === "alias" ? { ...value, names: [name] } : aliasOf(value, name),
  }));
  const keys = input.columns.map(({ name }) => name.toLowerCase());
  const added = given.filter(({ key }) => !keys.includes(key)).map(({ item }) => item);
  // Listing every column again would make a chain that adds columns cost the square of its length.
  if (added.length === given.length && keepsRows(plan)) {
    const { columns, sql } = select({ items: added }, input, environment);
    return { columns: [...input.columns, ...columns], hidden: input.hidden, sql };
  }
  const replaced = input.columns.map(
    (column, at) => given.find(({ key }) => key === keys[at])?.item ?? referenceTo(column),
  );
  return select({ items: [...replaced, ...added] }, input, environment);
}

function means(dropped: string | Expression, column: Attribute, input: Frame): boolean {
  if (typeof dropped === "string") return sameName(dropped, column.name);
  if (dropped.kind === "attribute") return dropped.id === column.id;
  const match = dropped.kind === "column" ? findColumn(dropped.parts, input) : undefined;
  return match?.path.length === 1 && match.attribute.id === column.id;
}
