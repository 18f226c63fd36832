import { type Duration, MICROSECOND, type TimeRange } from "@/lib/model/time";
import { all, call, instant, literal, op } from "@/lib/sql/build";
import type { Expression } from "@/lib/sql/tree";
import type { Clock, Span } from "./time-rules";

function duration(micros: Duration): Expression {
  return literal(micros, { kind: "duration" });
}

export const SQL: Clock<Expression> = {
  at: instant,
  shift: (time, by) => (by === 0n ? time : call("shiftTime", time, duration(by))),
  floor: (time, period) => (period === MICROSECOND ? time : call("floorTime", time, duration(period))),
  later: (a, b) => call("greatest", a, b),
};

export function within(time: Expression, { from, to }: Span<Expression>): Expression {
  return all(op(time, ">=", from), op(time, "<", to));
}

export function inRange(time: Expression, { start, end }: TimeRange): Expression {
  return within(time, { from: instant(start), to: instant(end) });
}
