import { nearest } from "@/lib/problem/suggest";
import { tableFromRows } from "@/lib/table/table";
import { invalid, type SparkError } from "../errors";
import { aggregate, bind, type Definition, define, type Result, type Rows } from "../functions/definition";
import { ANY, type Argument, type Lambda, many } from "../functions/parameters";
import { FUNCTIONS } from "../functions/table";
import { onHostByBatch } from "../host/door";
import { type Call, type Expression, type ExpressionOf, findAll, type PythonFunction } from "../plan";
import { RANDOM, sharing, sql } from "../sql";
import { type Named, type Typed, typed } from "../typed";
import { typeFromJson } from "../types/json";
import { arrayOf, DOUBLE, storageOf } from "../types/type";
import { analyseCondition, analyseExpression } from "./expression";
import { expandStar, named } from "./names";
import type { Environment, Scope } from "./scope";

export function kindOf(expression: Expression): Definition["kind"] | undefined {
  if (expression.kind !== "call") return undefined;
  if (expression.python) return expression.python.aggregate ? "aggregate" : "scalar";
  return FUNCTIONS.get(expression.name.toLowerCase())?.kind;
}

export function hasAggregate(expressions: readonly Expression[]): boolean {
  return findAll(expressions, (part) => kindOf(part) === "aggregate").length > 0;
}

export function definitionOf({ name, python }: Call, environment: Environment): Definition {
  const definition = python ? pythonDefinition(python, environment) : FUNCTIONS.get(name.toLowerCase());
  if (definition) return definition;
  const guess = nearest(
    name,
    [...FUNCTIONS].flatMap(([known, { internal }]) => (internal ? [] : known)),
  );
  const remedy = guess ? `Did you mean ${guess}()?` : "Use one that docs/spark.md lists, or a UDF.";
  throw invalid("UNRESOLVED_ROUTINE", `${name}() is not a function that can run here. ${remedy}`);
}

function pythonDefinition(
  { id, type: json, aggregate: isAggregate }: PythonFunction,
  { callPython }: Environment,
): Definition {
  const type = typeFromJson(json);
  const call = (args: Typed[]): Result => {
    const fields = args.map((arg, index) => ({ name: `_${index}`, type: storageOf(arg.type) }));
    // Without an argument that varies, DuckDB would call the function once for all rows.
    const given = args.every((arg) => arg.value !== undefined) ? [...args, typed(DOUBLE, RANDOM)] : args;
    const text = onHostByBatch(`python ${id}`, given, type, (rows) =>
      callPython(id, tableFromRows(fields, rows), type),
    );
    return { type, sql: text, nullable: true };
  };
  if (!isAggregate) return define([many(ANY, 0)], call);
  return aggregate([many(ANY)], ({ fold }, args) =>
    call(args.map((arg) => typed(arrayOf(arg.type), sql`coalesce(${fold(sql`list`, [arg], { inOrder: true })}, [])`))),
  );
}

export function analyseArguments({ name, args }: Call, scope: Scope): (Argument | undefined)[] {
  const [first] = args;
  const isCountOfRows = name.toLowerCase() === "count" && first?.kind === "star" && first.qualifier.length === 0;
  const expanded: Expression[] = isCountOfRows
    ? [{ kind: "literal", type: "int", text: "1" }]
    : args.flatMap((arg) => expandStar(arg, scope));
  return expanded.map((arg) => {
    if (arg.kind === "default") return undefined;
    return arg.kind === "lambda" ? lambdaIn(arg, scope) : analyseExpression(arg, scope);
  });
}

function lambdaIn({ parameters, body }: ExpressionOf<"lambda">, scope: Scope): Lambda {
  const name = "namedlambdavariable()";
  const made: Lambda = {
    arity: parameters.length,
    name: "",
    apply(...values) {
      const own = parameters.map(
        (label, at) => [label.toLowerCase(), { ...(values[at] as Typed), name, label }] as const,
      );
      const result = analyseExpression(body, { ...scope, variables: new Map([...(scope.variables ?? []), ...own]) });
      made.name = `lambdafunction(${[result.name, ...parameters.map(() => name)].join(", ")})`;
      return result;
    },
  };
  return made;
}

/** Binds the arguments, builds the result, and gives it Spark's name. */
export function applyDefinition(
  call: Call,
  definition: Definition,
  args: (Argument | undefined)[],
  scope: Scope,
  build: (bound: ReturnType<typeof bind>) => Result,
): Named {
  const name = call.python ? call.name : call.name.toLowerCase();
  const bound = bind(name, definition, args, scope.environment.evaluate);
  const { type, sql: text, value, label, ...result } = build(bound);
  const given = bound.flat().filter((arg) => arg !== undefined);
  const names = given.map((arg, index) => `${call.distinct && index === 0 ? "DISTINCT " : ""}${arg.name}`);
  return {
    type,
    sql: text,
    value,
    label,
    nullable: result.nullable ?? given.some((arg) => "nullable" in arg && arg.nullable),
    name: result.name ?? definition.print?.(names, name) ?? `${name}(${names.join(", ")})`,
  };
}

export function analyseCall(call: Call, scope: Scope): Named {
  if (scope.timeWindow && call.name.toLowerCase() === "window")
    return named(scope.grouping?.require(scope.timeWindow) ?? scope.timeWindow);
  const definition = definitionOf(call, scope.environment);
  switch (definition.kind) {
    case "scalar": {
      if (call.distinct || call.filter || call.ignoreNulls) throw notAggregate(call);
      const name = call.name.toLowerCase();
      return applyDefinition(call, definition, analyseArguments(call, scope), scope, (bound) => {
        const operands = bound.flat().filter((arg) => arg !== undefined && "sql" in arg);
        return sharing(operands, (shared) => {
          const swap = (arg: Argument) => shared[operands.indexOf(arg as Named)] ?? arg;
          const args =
            shared === operands ? bound : bound.map((arg) => (Array.isArray(arg) ? arg.map(swap) : arg && swap(arg)));
          return definition.build(args, name);
        });
      });
    }
    case "aggregate": {
      const { grouping } = scope;
      if (!grouping) {
        const remedy =
          scope.place === "WHERE" ? "Use HAVING, or filter after aggregating." : "Aggregate in a step of its own.";
        throw invalid(
          "MISPLACED_AGGREGATE",
          `${call.name}() is an aggregate, which cannot stand in ${scope.place}. ${remedy}`,
        );
      }
      if (/^grouping(_id)?$/i.test(call.name)) return grouping.level(call, scope);
      const inner = {
        ...scope,
        place: "another aggregate",
        grouping: undefined,
        layers: undefined,
        aliases: undefined,
      };
      return analyseAggregate(call, definition, inner, (text) => grouping.add(call.name, text()));
    }
    case "window":
      throw invalid(
        "WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE",
        `${call.name}() is a window function. Give it a window with OVER.`,
      );
    case "generator":
      throw invalid(
        "UNSUPPORTED_GENERATOR",
        `${call.name}() makes rows, so it cannot stand in ${scope.place} or inside an expression. Select it alone first.`,
      );
  }
}

function notAggregate({ name }: Call): SparkError {
  return invalid("INVALID_SQL_SYNTAX", `${name}() does not take DISTINCT, FILTER or IGNORE NULLS. Leave that out.`);
}

/** One of DuckDB's aggregates, which a window may still have to put in order. */
export type Fold = (ordering?: { position: Typed["sql"] }) => Typed["sql"];

/** `place` puts each of DuckDB's aggregates where it belongs, and gives the column that holds it. */
export function analyseAggregate(
  call: Call,
  definition: Extract<Definition, { kind: "aggregate" }>,
  scope: Scope,
  place: (fold: Fold, inOrder: boolean) => Typed["sql"],
): Named {
  const filter = call.filter && analyseCondition(call.filter, scope);
  if (call.ignoreNulls && !/^(first|last|any_value)/i.test(call.name)) throw notAggregate(call);
  const fold: Rows["fold"] = (name, args, { where, inOrder = false } = {}) => {
    const condition = filter && where ? sql`${filter} AND ${where}` : (filter?.sql ?? where);
    const clause = condition ? sql` FILTER (WHERE ${condition})` : sql``;
    return place((ordering) => {
      if (!ordering) return sql`${name}(${call.distinct ? sql`DISTINCT ` : sql``}${args})${clause}`;
      const byPosition = { first: sql`arg_min_null`, last: sql`arg_max_null` }[name as string];
      const { position } = ordering;
      return byPosition
        ? sql`${byPosition}(${args}, ${position})${clause}`
        : sql`${name}(${args} ORDER BY ${position})${clause}`;
    }, inOrder);
  };
  const rows = { fold, ignoreNulls: call.ignoreNulls ?? false };
  const isDistinctRows = call.distinct && call.args[0]?.kind === "star";
  const args = analyseArguments(isDistinctRows ? { ...call, name: "" } : call, scope);
  const result = applyDefinition(call, definition, args, scope, (bound) => ({
    nullable: true,
    ...definition.build(bound, rows),
  }));
  return call.filter
    ? { ...result, name: `${result.name} FILTER (WHERE ${analyseExpression(call.filter, scope).name})` }
    : result;
}
