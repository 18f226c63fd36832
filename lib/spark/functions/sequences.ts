import { cast, unify } from "../casts/cast";
import { badArgument, mismatch, refusal } from "../errors";
import { onHost } from "../host/door";
import { wrapInteger } from "../numbers/exact";
import { DAY, dateOf } from "../time/calendar";
import { moved, type Span, spanOf } from "../time/moving";
import { sessionZone } from "../time/settings";
import { UTC } from "../time/zones";
import type { Typed } from "../typed";
import * as T from "../types/type";
import { define, type Functions } from "./definition";
import { ANY, maybe } from "./parameters";

const LONGEST = 1_000_000;

/** Every `at(index)` from the start up to the stop, which may be below it. */
function walk(stop: bigint, at: (index: number) => bigint): bigint[] {
  const start = at(0);
  if (start === stop) return [start];
  if (at(1) === start || at(1) > start !== stop > start)
    throw badArgument("The sequence's step does not lead from its start to its stop. Change the step's sign.");
  const items: bigint[] = [];
  for (let item = start; stop > start ? item <= stop : item >= stop; item = at(items.length)) {
    if (items.push(item) > LONGEST) throw refusal(`A sequence of more than ${LONGEST} items`, "Use a larger step.");
  }
  return items;
}

function ofIntegers(args: Typed[]): Typed {
  const { type, operands } = unify(args, "The arguments of sequence");
  if (!T.isInteger(type))
    throw mismatch(`sequence cannot count in ${T.printType(type)}. Use whole numbers, dates or timestamps.`);
  return onHost("sequence", operands, T.arrayOf(type, false), (start: bigint, stop: bigint, step?: bigint) => {
    const by = BigInt(step ?? (start <= stop ? 1 : -1));
    return walk(BigInt(stop), (index) => BigInt(start) + BigInt(index) * by).map((item) => wrapInteger(item, type));
  });
}

function ofTimes(start: Typed, stop: Typed, step: Typed | undefined): Typed {
  const { type } = unify([start, stop], "The ends of the sequence");
  if (!T.isTime(type) || (step && !T.isInterval(step.type)))
    throw mismatch("A sequence of times needs two times and an interval. Cast its arguments.");
  const [counted, zone] = T.isInstant(type) ? [type, sessionZone()] : [T.TIMESTAMP_NTZ, UTC];
  const args = [cast(start, counted), cast(stop, counted), ...(step ? [step] : [])];
  return onHost(
    "sequence",
    args,
    T.arrayOf(type, false),
    (from: bigint, to: bigint, given: Span | number | bigint = from <= to ? DAY : -DAY) => {
      const [months, days, micros] = spanOf(given);
      if (type.kind === "date" && months === 0 && days === 0 && micros / DAY === 0n)
        throw badArgument("A sequence of dates cannot step by less than a day. Use timestamps.");
      const times = walk(to, (index) => moved(from, [index * months, index * days, BigInt(index) * micros], zone));
      return type.kind === "date" ? times.map(dateOf) : times;
    },
  );
}

export const SEQUENCES: Functions = {
  sequence: define([ANY, ANY, maybe(ANY)], (start, stop, step) =>
    T.isTime(start.type) ? ofTimes(start, stop, step) : ofIntegers(step ? [start, stop, step] : [start, stop]),
  ),
};
