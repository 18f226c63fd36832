import { commonType, type Formula, formulaType, type TimeUnit } from "@/lib/model/formula";
import type { Rules } from "@/lib/model/rules";
import { DAY, type Duration, HOUR, MICROSECOND, MINUTE, SECOND } from "@/lib/model/time";
import { call, cast, integer, literal, op } from "@/lib/sql/build";
import type { Expression, Output } from "@/lib/sql/tree";
import { type DataType, INT64 } from "@/lib/table/data-type";
import { SQL } from "./sql-clock";

export interface FormulaScope {
  field(input: string, name: string): Output;
  requestTime(): Expression;
  rules: Rules;
}

export function formulaOutput(name: string, formula: Formula, scope: FormulaScope): Output {
  const typeOf = (part: Formula): DataType => formulaType(part, (input, field) => scope.field(input, field).type);
  const as = (type: DataType) => (part: Formula) => cast(sql(part), type);

  function sql(part: Formula): Expression {
    switch (part.kind) {
      case "field":
        return scope.field(part.input, part.name).value;
      case "requestTime":
        return scope.requestTime();
      case "literal":
        return literal(LITERALS[part.type](part.text), typeOf(part));
      case "negate":
      case "not":
        return call(part.kind, sql(part.operand));
      case "operator": {
        if (part.operator === "/") return call("divide", sql(part.left), sql(part.right));
        const operand = as(commonType([typeOf(part.left), typeOf(part.right)], part.operator));
        return op(operand(part.left), part.operator, operand(part.right));
      }
      case "case": {
        const result = as(typeOf(part));
        const branches = part.branches.map(({ when, value }) => ({ when: sql(when), value: result(value) }));
        return { kind: "case", branches, otherwise: part.otherwise ? result(part.otherwise) : undefined };
      }
      case "coalesce":
        return call("coalesce", ...part.operands.map(as(typeOf(part))));
      case "elapsed":
        return boundariesBetween(part.unit, sql(part.from), sql(part.to), scope.rules);
    }
  }
  return { name, type: typeOf(formula), value: sql(formula) };
}

const LITERALS = {
  int64: BigInt,
  float64: Number,
  string: String,
  bool: (text: string) => text === "true",
};

const LENGTHS: Partial<Record<TimeUnit, Duration>> = {
  microsecond: MICROSECOND,
  millisecond: 1000n * MICROSECOND,
  second: SECOND,
  minute: MINUTE,
  hour: HOUR,
  day: DAY,
};
const MONTHS: Partial<Record<TimeUnit, number>> = {
  month: 1,
  quarter: 3,
  year: 12,
  decade: 120,
  century: 1200,
  millennium: 12_000,
};

/** Counts boundaries, not whole units: from 23:59 to 00:00 is one day. Weeks alone are the days over seven. */
function boundariesBetween(unit: TimeUnit, from: Expression, to: Expression, rules: Rules): Expression {
  const whole = (rounding: "floor" | "truncate", count: Expression, size: number | bigint): Expression =>
    cast(call(rounding, call("divide", count, integer(size))), INT64);
  const difference = (measure: (time: Expression) => Expression): Expression => op(measure(to), "-", measure(from));

  const length = LENGTHS[unit];
  if (length !== undefined) {
    const micros = difference((time) => call("epochMicros", SQL.floor(time, length)));
    return length === MICROSECOND ? micros : whole("floor", micros, length);
  }
  const months = MONTHS[unit];
  if (months !== undefined) {
    const sinceYearZero = (time: Expression): Expression =>
      op(op(call("year", time), "*", integer(12)), "+", op(call("month", time), "-", integer(1)));
    return difference((time) => whole("floor", sinceYearZero(time), months));
  }
  return whole(rules.floorsWeeks ? "floor" : "truncate", boundariesBetween("day", from, to, rules), 7);
}
