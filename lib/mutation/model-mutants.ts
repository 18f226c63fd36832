import { grainOf, timingOf } from "@/lib/engine/timing";
import { durationInWords } from "@/lib/explain/words";
import type { Aggregate, AggregateFunction } from "@/lib/model/aggregate";
import { functionInWords } from "@/lib/model/aggregate";
import type { SourceInput } from "@/lib/model/source";
import { DAY, type Duration, HOUR, MICROSECOND, MINUTE, SECOND } from "@/lib/model/time";
import type { StoredView } from "@/lib/model/view";
import type { Location } from "@/lib/problem/problem";
import type { ModelChange, Mutant } from "./mutant";
import type { ViewDefinition } from "./subject";

type Found = [kind: Mutant["kind"], location: Location, description: string, change: ModelChange];

/** The mistakes that can be made in a view's declaration. */
export function modelMutants({ model: view, rules, places }: ViewDefinition): Mutant[] {
  if (view.kind === "realtime") return [];
  const { features } = view;
  const timing = timingOf(view, rules);
  const found: Found[] = [
    ...view.keys.map(
      ({ name }): Found => ["key", places.keys, `the key \`${name}\` is ignored`, { kind: "key", key: name }],
    ),
    ...view.inputs.flatMap((input) => lookbackMutants(view, input, places.sources)),
    ...(timing.kind === "batch" && timing.delay > 0n ? delayMutants(timing.delay, places.delay) : []),
    ...(features.kind === "aggregates"
      ? features.aggregates.flatMap((each, at) => aggregateMutants(view, each, places.aggregates[at] ?? places.keys))
      : ttlMutants(view, features.ttl, places.ttl)),
  ];
  return found.map(([kind, location, description, change]) => ({
    view: view.name,
    kind,
    description,
    location,
    change,
  }));
}

/** One interval of the view. Where it has none, it is the unit that the duration was likely written in. */
function stepOf(view: StoredView, duration: Duration): Duration {
  const grain = grainOf(view);
  if (grain > MICROSECOND) return grain;
  return [DAY, HOUR, MINUTE].find((unit) => unit < duration && duration % unit === 0n) ?? SECOND;
}

/** One step longer, and one shorter if anything is left. */
function neighbours(duration: Duration, step: Duration): Duration[] {
  return [duration + step, duration - step].filter((each) => each > 0n);
}

function instead(other: Duration, own: Duration): string {
  return `${durationInWords(other)}, not ${durationInWords(own)}`;
}

function ttlMutants(view: StoredView, ttl: Duration | null, place: Location): Found[] {
  if (ttl === null) return [];
  return neighbours(ttl, stepOf(view, ttl)).map((other) => [
    "ttl",
    place,
    `the ttl is ${instead(other, ttl)}`,
    { kind: "ttl", ttl: other },
  ]);
}

function delayMutants(delay: Duration, place: Location): Found[] {
  return [delay + (delay % HOUR === 0n ? HOUR : MINUTE), 0n].map((other) => [
    "delay",
    place,
    other === 0n ? `the delay of ${durationInWords(delay)} is ignored` : `the delay is ${instead(other, delay)}`,
    { kind: "delay", delay: other },
  ]);
}

/** How far before its end a job of one period reads this input, if that is further than the period itself. */
export function lookbackOf({ schedule }: StoredView, { from }: SourceInput): Duration | null {
  if (from.kind !== "job" || schedule === null) return null;
  const reach = (from.edge === "start" ? schedule : 0n) - from.offset;
  return reach > schedule ? reach : null;
}

function lookbackMutants(view: StoredView, input: SourceInput, place: Location): Found[] {
  const reach = lookbackOf(view, input);
  if (reach === null) return [];
  return neighbours(reach, stepOf(view, reach)).map((other) => [
    "window",
    place,
    `each job reads \`${input.name}\` for ${instead(other, reach)}`,
    { kind: "lookback", input: input.name, longer: other - reach },
  ]);
}

function aggregateMutants(
  view: StoredView,
  { name: feature, window, function: fn }: Aggregate,
  place: Location,
): Found[] {
  const swaps = otherFunctions(fn).map(
    (other): Found => [
      "function",
      place,
      `\`${feature}\` is the ${functionInWords(other)}, not the ${functionInWords(fn)}`,
      { kind: "function", feature, function: other },
    ],
  );
  if (window.kind === "lifetime") return swaps;
  const step = stepOf(view, window.size);
  const moved = (words: string, longer: Duration, earlier: Duration): Found => [
    "window",
    place,
    `the window of \`${feature}\` ${words}`,
    { kind: "window", feature, longer, earlier },
  ];
  const hasOffset = (window.kind === "fixed" ? window.offset : window.end) !== 0n;
  return [
    ...neighbours(window.size, step).map((size) => moved(`is ${instead(size, window.size)}`, size - window.size, 0n)),
    ...(hasOffset ? [moved(`ends ${durationInWords(step)} earlier`, 0n, step)] : []),
    ...swaps,
  ];
}

const SWAPS = {
  count: "countDistinct",
  countDistinct: "count",
  sum: "max",
  sumOfSquares: "sum",
  mean: "max",
  min: "max",
  max: "min",
  latest: "min",
  percentile: "mean",
  var_pop: "var_samp",
  var_samp: "var_pop",
  stddev_pop: "stddev_samp",
  stddev_samp: "stddev_pop",
} as const;

function otherFunctions(fn: AggregateFunction): AggregateFunction[] {
  if (fn.kind !== "list") return [{ kind: SWAPS[fn.kind] }];
  return [
    { ...fn, end: fn.end === "first" ? "last" : "first" },
    { ...fn, distinct: !fn.distinct },
  ];
}
