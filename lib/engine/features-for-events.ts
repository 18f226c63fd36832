import { featuresOf, selected } from "@/lib/model/features";
import type { RequestFor } from "@/lib/model/request";
import { qualifiedName, type RealtimeInput, type Reference, type View } from "@/lib/model/view";
import { columnsOf } from "@/lib/sql/build";
import type { Relation } from "@/lib/sql/database";
import type { Output } from "@/lib/sql/tree";
import type { DataType } from "@/lib/table/data-type";
import { conform, need } from "./columns";
import { Events, type Lookup } from "./events";
import { lookUpRealtime } from "./look-up-realtime";
import { lookUpStored } from "./look-up-stored";
import type { Run } from "./run";
import type { Feature } from "./trace";

/** One row for each event, repeats included, in the events' order. */
export function featuresForEvents(run: Run, request: RequestFor<"events">): Relation {
  const events = new Events(run, request.events, request.timestampKey);
  const finder = new FeatureFinder(run, events);
  const isRealtime = ({ view }: Reference): number => Number(view.kind === "realtime");
  const lookups = request.features
    .toSorted((a, b) => isRealtime(a) - isRealtime(b))
    .map((reference) => {
      const { features, joins } = finder.find(reference);
      const named = features.map((feature) => ({ ...feature, name: qualifiedName(reference.namespace, feature.name) }));
      return { features: named.filter(({ name }) => !events.find(name)), joins };
    });

  const features = lookups.flatMap((lookup) => lookup.features);
  const [first] = request.features;
  const columns =
    request.keysFirst && first
      ? withKeysFirst(events, first, features, request.timeAfterKeys)
      : [...columnsOf(events.table), ...features];
  const joins = lookups.flatMap((lookup) => lookup.joins);
  run.trace.atEvents = { events, lookup: { features, joins } };
  return run.step("Join to the events", events.select(columns, joins));
}

/** Unless it follows the keys, a time column that is not named like the view's moves to the very end. */
function withKeysFirst(events: Events, { view }: Reference, features: Output[], timeAfterKeys = false): Output[] {
  const given = columnsOf(events.table);
  if (view.kind === "realtime") return [...given, ...features];
  const keys = view.keys.flatMap(({ name }) => events.find(name) ?? []);
  const time = events.time();
  const leading = timeAfterKeys ? [...keys, time] : keys;
  const last = timeAfterKeys || view.timestampField === null || time.name === view.timestampField ? [] : [time];
  const others = given.filter((each) => !leading.includes(each) && !last.includes(each));
  return [...leading, ...others, ...features, ...last];
}

/** Finds features for one table of events, and runs each view once however often it is named. */
class FeatureFinder {
  private readonly computed = new Map<string, Lookup>();

  constructor(
    private readonly run: Run,
    private readonly events: Events,
  ) {}

  /** An event column called `<namespace>__<feature>` stands in for that feature. If all have one, the view is not run. */
  find({ view, namespace, features: names, keyMap }: Reference): Lookup {
    const declared = featuresOf(view, this.run.rules);
    const supplied = new Map<string, Feature>();
    const supply = (name: string, type: DataType | null): void => {
      const found = this.events.find(qualifiedName(namespace, name));
      if (found) supplied.set(name, { ...this.given(found, type), name });
    };
    const wanted = declared && selected(declared, names, view.name);
    for (const { name, type } of wanted ?? []) supply(name, type);
    if (wanted && supplied.size === wanted.length) return { features: [...supplied.values()], joins: [] };

    const { features, joins } = this.compute(view, keyMap);
    // Where a view declares no features, only running it has told which columns may stand in.
    for (const { name } of declared ? [] : features) supply(name, null);
    return { features: selected(features, names, view.name).map((each) => supplied.get(each.name) ?? each), joins };
  }

  private compute(view: View, keyMap: Record<string, string>): Lookup {
    const key = JSON.stringify([view.id, keyMap]);
    const lookup =
      this.computed.get(key) ??
      (view.kind === "realtime"
        ? lookUpRealtime(
            this.run,
            this.events,
            view,
            view.inputs.map((input) => this.input(view.name, input, keyMap)),
          )
        : lookUpStored(this.run, this.events, view, keyMap));
    this.computed.set(key, lookup);
    return lookup;
  }

  private input(viewName: string, input: RealtimeInput, outerKeys: Record<string, string>): Lookup {
    if (input.kind === "view") {
      const outer = new Map(Object.entries(outerKeys));
      const inner = Object.entries(input.keyMap).map(([key, column]) => [key, outer.get(column) ?? column]);
      return this.find({ ...input, keyMap: { ...outerKeys, ...Object.fromEntries(inner) } });
    }
    const role = `a request field of ${viewName}`;
    return {
      features: input.fields.map(({ name, type }) => this.given(need(this.events, name, role), type)),
      joins: [],
    };
  }

  private given(found: Output, type: DataType | null): Feature {
    return { ...conform(this.run, this.events, found, type, true), origin: { kind: "events" } };
  }
}
