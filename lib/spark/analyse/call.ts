import { nearest } from "@/lib/problem/suggest";
import { tableFromRows } from "@/lib/table/table";
import { invalid, refusal, type SparkError, tooDeep } from "../errors";
import { aggregate, bind, type Definition, define, type Result } from "../functions/definition";
import { ANY, type Argument, type Lambda, many } from "../functions/parameters";
import { FUNCTIONS, namesByTopic } from "../functions/table";
import { onHostByBatch } from "../host/door";
import { type Call, type Expression, type ExpressionOf, findAll, type PythonFunction } from "../plan";
import { SNOWFLAKE_FUNCTIONS, snowflakeDefinition } from "../snowflake/table";
import { drawnFor, RANDOM, sharing, sql, typeSql } from "../sql";
import { isUtc } from "../time/settings";
import { type Named, type Typed, typed } from "../typed";
import { typeFromJson } from "../types/json";
import { arrayOf, DOUBLE, holds, isInstant, isNested, storageOf } from "../types/type";
import { analyseAggregate } from "./aggregate";
import { analyseExpression } from "./expression";
import { expandStar, named } from "./names";
import type { Environment, Scope } from "./scope";

/** Well within the stack, which has room for more only once the analyser has been optimised. */
const MOST_DEPTH = 500;
/** DuckDB's time to plan an expression grows much faster than its depth, so a deep one is cut into columns. */
const DEPTH_OF_A_STEP = 40;

export function kindOf(expression: Expression): Definition["kind"] | undefined {
  if (expression.kind !== "call") return undefined;
  if (expression.python) return expression.python.aggregate ? "aggregate" : "scalar";
  return (expression.dialect ? SNOWFLAKE_FUNCTIONS : FUNCTIONS).get(expression.name.toLowerCase())?.kind;
}

export function hasAggregate(expressions: readonly Expression[]): boolean {
  return findAll(expressions, (part) => kindOf(part) === "aggregate").length > 0;
}

export function definitionOf({ name, python, dialect }: Call, environment: Environment): Definition {
  if (dialect) return snowflakeDefinition(name);
  const definition = python ? pythonDefinition(python, environment) : FUNCTIONS.get(name.toLowerCase());
  if (definition) return definition;
  const guess = nearest(name, [...namesByTopic().values()].flat());
  const remedy = guess ? `Did you mean ${guess}()?` : "Use one that docs/spark.md lists, or a UDF.";
  throw invalid("UNRESOLVED_ROUTINE", `${name}() is not a function that can run here. ${remedy}`);
}

function pythonDefinition(
  { id, type: json, aggregate: isAggregate, pandas }: PythonFunction,
  { callPython }: Environment,
): Definition {
  const type = typeFromJson(json);
  const call = (args: Typed[]): Result => {
    if (pandas && !isUtc() && [type, ...args.map((arg) => arg.type)].some((one) => holds(one, isInstant)))
      throw refusal("A pandas function of timestamps, in a zone other than UTC,", "Cast them to timestamp_ntz.");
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

export function analyseArguments({ name, args, distinct }: Call, scope: Scope): (Argument | undefined)[] {
  const [first] = args;
  const isCountOfRows = name.toLowerCase() === "count" && !distinct && first?.kind === "star";
  if (isCountOfRows && first.qualifier.length > 0)
    throw invalid("INVALID_STAR", "count cannot take a table's star. Use count(*).");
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
  const built = build(bound);
  const given = bound.flat().filter((arg) => arg !== undefined);
  // A call that changes nothing may hand its argument back, but does not take its name.
  const isHandedBack = given.some((arg) => "sql" in arg && arg.sql === built.sql && arg.name === built.name);
  const {
    type,
    sql: text,
    value,
    label,
    field,
    ...result
  } = isHandedBack ? { ...built, name: undefined, label: undefined, field: undefined } : built;
  // DuckDB folds a call on NULL into a NULL of no type, which it then takes for text.
  const losesType =
    value === undefined && given.some((arg) => "value" in arg && arg.value === null && isNested(arg.type));
  const names = given.map((arg, index) => `${call.distinct && index === 0 ? "DISTINCT " : ""}${arg.name}`);
  return {
    type,
    sql: losesType ? sql`(${text})::${typeSql(type)}` : text,
    value,
    label,
    field,
    isRounded: result.isRounded,
    nullableAt: isHandedBack ? undefined : result.nullableAt,
    nullable: result.nullable ?? given.some((arg) => "nullable" in arg && arg.nullable),
    name:
      ((scope.namesAsWritten && asWritten(name, names)) || result.name) ??
      definition.print?.(names, name) ??
      `${name}(${names.join(", ")})`,
  };
}

/** The operators whose names Spark changes as it resolves them. */
function asWritten(name: string, [left, right]: string[]): string | undefined {
  if (name === "[]") return `${left}[${right}]`;
  return /^[<>]=?$/.test(name) ? `(${left} ${name} ${right})` : undefined;
}

export function analyseCall(call: Call, scope: Scope): Named {
  if (scope.timeWindow && call.name.toLowerCase() === "window")
    return named(scope.grouping?.require(scope.timeWindow) ?? scope.timeWindow);
  if (scope.timeWindow && call.name.toLowerCase() === "window_time")
    throw invalid("MISSING_AGGREGATION", "window_time() cannot stand beside its window(). Call it in the next step.");
  const definition = definitionOf(call, scope.environment);
  switch (definition.kind) {
    case "scalar": {
      if (call.distinct || call.filter || call.ignoreNulls) throw notAggregate(call);
      const position = () => {
        if (scope.layers) return scope.layers.position();
        throw refusal(`${call.name}() in ${scope.place}`, "Select it as a column first.");
      };
      const draw = () => (scope.layers && !scope.variables ? drawnFor(position()) : RANDOM);
      const site = { name: call.name.toLowerCase(), position, draw };
      const depth = (scope.depth ?? 0) + 1;
      if (depth > MOST_DEPTH) throw tooDeep();
      const given = analyseArguments(call, { ...scope, depth });
      const result = applyDefinition(call, definition, given, scope, (bound) => {
        const operands = bound.flat().filter((arg) => arg !== undefined && "sql" in arg);
        return sharing(operands, (shared) => {
          const swap = (arg: Argument) => shared[operands.indexOf(arg as Named)] ?? arg;
          const args =
            shared === operands ? bound : bound.map((arg) => (Array.isArray(arg) ? arg.map(swap) : arg && swap(arg)));
          return definition.build(args, site);
        });
      });
      // Spark runs a UDF on every row before the expression around it, so `when` does not guard it.
      const isEarly = call.python && scope.place === "a select list";
      const isCut = depth % DEPTH_OF_A_STEP === 0 && result.value === undefined;
      const layers = (isEarly || isCut) && !scope.variables && scope.layers;
      return layers ? { ...result, sql: layers.share(call.name, result.sql) } : result;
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
      return analyseAggregate(call, definition, inner, ({ name, args, filter }) =>
        grouping.add(call.name, sql`${name}(${args})${filter}`),
      );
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

export function notAggregate({ name }: Call): SparkError {
  return invalid("INVALID_SQL_SYNTAX", `${name}() does not take DISTINCT, FILTER or IGNORE NULLS. Leave that out.`);
}
