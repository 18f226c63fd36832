import { cast } from "../casts/cast";
import { castValue } from "../casts/cast-value";
import { toText } from "../casts/to-text";
import { invalid, locate, mismatch, SparkError } from "../errors";
import { fieldNamed } from "../functions/access";
import { readValue } from "../host/value-text";
import type { Expression, ExpressionOf, SortKey } from "../plan";
import { type Sql, sql } from "../sql";
import { parseInterval } from "../time/intervals";
import { namedTime } from "../time/text";
import { literal, type Named, orderKey, type Typed } from "../typed";
import { typeFromJson } from "../types/json";
import { parseType } from "../types/parse";
import { BOOLEAN, isNested, isOrderable, isTime, printType, STRING, storageOf } from "../types/type";
import { analyseCall } from "./call";
import { findAttribute, findColumn, named, unresolved } from "./names";
import { refuseQuirks } from "./quirks";
import type { Scope } from "./scope";
import { analyseSubquery } from "./subquery";
import { analyseWindow } from "./window";

export function analyseExpression(expression: Expression, scope: Scope): Named {
  try {
    return scope.grouping?.keyFor(expression, scope) ?? analyseByKind(expression, withPolarity(expression, scope));
  } catch (error) {
    throw locate(error, expression.at);
  }
}

function withPolarity(expression: Expression, scope: Scope): Scope {
  const name = expression.kind === "call" ? expression.name.toLowerCase() : undefined;
  if (name === "not") return { ...scope, isNegated: !scope.isNegated };
  const keeps = name === "and" || name === "or" || expression.kind === "subquery";
  return keeps || !scope.isNegated ? scope : { ...scope, isNegated: false };
}

function analyseByKind(expression: Expression, scope: Scope): Named {
  switch (expression.kind) {
    case "literal":
      return nameLiteral(readLiteral(expression));
    case "interval": {
      const { value, type } = parseInterval(expression.text);
      return nameLiteral(literal(value, type));
    }
    case "column": {
      const column = analyseColumn(expression, scope);
      return scope.namesAsWritten ? { ...column, name: expression.parts.join(".") } : column;
    }
    case "attribute": {
      const attribute = findAttribute(expression, scope);
      return named(scope.grouping?.require(attribute) ?? attribute, expression.name);
    }
    case "cast": {
      const value = analyseExpression(expression.value, scope);
      const type = typeFromJson(expression.type);
      const name = `${expression.orNull ? "TRY_CAST" : "CAST"}(${value.name} AS ${printType(type).toUpperCase()})`;
      return {
        ...cast(value, type, expression.orNull),
        name: isNested(type) ? value.name : name,
        label: undefined,
        field: undefined,
      };
    }
    case "alias": {
      const value = analyseExpression(expression.value, scope);
      const [label, ...others] = expression.names;
      if (others.length === 0) return { ...value, name: `${value.name} AS ${label}`, label };
      throw invalid("MULTI_ALIAS_WITHOUT_GENERATOR", `${value.name} is one column. Give it one name.`);
    }
    case "call":
      refuseQuirks(expression, scope);
      return analyseCall(expression, scope);
    case "window":
      return analyseWindow(expression, scope);
    case "subquery":
      return analyseSubquery(expression, scope);
    case "default":
      throw new Error("Only an argument can be left out.");
    case "star":
      throw invalid("INVALID_USAGE_OF_STAR_OR_REGEX", `* cannot stand in ${scope.place}. Name a column.`);
    case "lambda":
      throw invalid(
        "INVALID_LAMBDA_FUNCTION_CALL",
        "A lambda cannot stand alone. Pass it to a function like transform.",
      );
  }
}

function readLiteral({ type: typeText, text }: ExpressionOf<"literal">): Typed {
  const type = parseType(typeText);
  if (text === null) return literal(null, type);
  if (isTime(type) && namedTime(text) !== undefined) return cast(literal(text, STRING), type);
  const isExact = type.kind === "binary" || type.kind === "duration";
  const value = isExact ? readValue(text, storageOf(type)) : castValue(text, STRING, type, true);
  if (value !== undefined) return literal(value, type);
  const example = isTime(type) ? "Write one like 2024-03-01 or 2024-03-01 12:30:00." : "Use a wider type.";
  throw new SparkError("ParseException", `"${text}" is not a valid ${typeText}. ${example}`, "INVALID_TYPED_LITERAL");
}

function nameLiteral(constant: Typed): Named {
  const { value = null, type } = constant;
  const text = toText(value, type, value === null || type.kind === "binary" ? "show" : "cast");
  if (value !== null && type.kind === "binary") return { ...constant, name: `X'${text.replace(/\W/g, "")}'` };
  return { ...constant, name: value !== null && isTime(type) ? `${printType(type).toUpperCase()} '${text}'` : text };
}

function analyseColumn(expression: ExpressionOf<"column">, scope: Scope): Named {
  const { parts } = expression;
  const [first = "", ...fields] = parts;
  const follow = (root: Named, path: string[]) => path.reduce(fieldNamed, root);
  const alias = () => {
    const found = scope.aliases?.find(first);
    if (!found || !("kind" in found)) return found;
    const find = (name: string) => (name === first ? undefined : scope.aliases?.find(name));
    return {
      ...analyseExpression(found, { ...scope, aliases: { find, preferred: false } }),
      name: first,
      label: first,
    };
  };

  const near = scope.variables?.get(first.toLowerCase()) ?? (scope.aliases?.preferred ? alias() : undefined);
  if (near && (fields.length === 0 || scope.variables?.has(first.toLowerCase()) || near.type.kind === "struct")) {
    return follow(near, fields);
  }
  const match = findColumn(parts, scope);
  if (match) {
    const [name, ...path] = match.path;
    // HAVING reads `sum(amount) AS amount` by its alias, since the column itself is gone.
    const instead = scope.place === "HAVING" && fields.length === 0 && !scope.grouping?.has(match.attribute) && alias();
    return instead || follow(named(scope.grouping?.require(match.attribute) ?? match.attribute, name), path);
  }
  const far = alias();
  if (far) return follow(far, fields);
  const { outer } = scope.environment;
  if (outer && findColumn(parts, outer.scope)) {
    outer.references.add(expression);
    return analyseExpression(expression, outer.scope);
  }
  if (fields.length === 0 && /^current_(date|timestamp)$/i.test(first)) {
    return analyseCall({ kind: "call", name: first, args: [] }, scope);
  }
  throw unresolved(parts, scope.columns);
}

export function analyseCondition(expression: Expression, scope: Scope): Typed {
  const condition = analyseExpression(expression, scope);
  const { kind } = condition.type;
  if (kind === "bool" || (kind === "void" && scope.place === "HAVING")) return cast(condition, BOOLEAN);
  const message = `${scope.place} needs a boolean, but ${condition.name} is ${printType(condition.type)}. Compare it with something.`;
  throw locate(mismatch(message), expression.at);
}

export function directionOf({ descending, nullsFirst }: Omit<SortKey, "value">): Sql {
  return sql`${descending ? sql`DESC` : sql`ASC`} NULLS ${nullsFirst ? sql`FIRST` : sql`LAST`}`;
}

export function sortTerm(value: Named, direction: Omit<SortKey, "value">): Sql {
  if (!isOrderable(value.type)) {
    throw mismatch(`${value.name} is ${printType(value.type)}, which has no order. Sort by something else.`);
  }
  // DuckDB would take a bare number for a column's place.
  return sql`${value.value === undefined ? orderKey(value) : sql`(1 = 1)`} ${directionOf(direction)}`;
}
