import { windowKey } from "@/lib/engine/anchors";
import type { Aggregate, Window } from "@/lib/model/aggregate";
import type { Request } from "@/lib/model/request";
import type { Duration } from "@/lib/model/time";
import type { StoredView, View } from "@/lib/model/view";
import type { ModelChange } from "./mutant";

/** The request, with the change made to the view of this name wherever the request reads it. */
export function changedRequest(request: Request, name: string, change: ModelChange): Request {
  const stored = (view: StoredView): StoredView => (view.name === name ? changedView(view, change) : view);
  const any = (view: View): View =>
    view.kind === "realtime"
      ? {
          ...view,
          inputs: view.inputs.map((each) => (each.kind === "view" ? { ...each, view: stored(each.view) } : each)),
        }
      : stored(view);
  if (request.method === "source") return request;
  if (request.method === "events") {
    return { ...request, features: request.features.map((each) => ({ ...each, view: any(each.view) })) };
  }
  // A table of entities names the key, so the request would be refused whatever the case's rows are.
  if (change.kind === "key" && request.entities) return request;
  if (request.method !== "tiles" || change.kind !== "function") return { ...request, view: stored(request.view) };

  const { features } = request.view;
  const own = features.kind === "aggregates" ? features.aggregates.find((each) => each.name === change.feature) : null;
  const columns = request.columns.map((each) =>
    each.kind === "aggregate" && each.column === own?.input.name && each.function.kind === own.function.kind
      ? { ...each, function: change.function }
      : each,
  );
  return { ...request, view: stored(request.view), columns };
}

function changedView(view: StoredView, change: ModelChange): StoredView {
  const { features, inputs } = view;
  const withAggregate = (name: string, changed: (old: Aggregate) => Partial<Aggregate>): StoredView => {
    if (features.kind !== "aggregates") return view;
    const aggregates = features.aggregates.map((each) => (each.name === name ? { ...each, ...changed(each) } : each));
    return { ...view, features: { ...features, aggregates } };
  };
  switch (change.kind) {
    case "window":
      return withListsFollowing(
        withAggregate(change.feature, ({ window }) => ({ window: moved(window, change.longer, change.earlier) })),
        change,
      );
    case "function":
      return withAggregate(change.feature, () => ({ function: change.function }));
    case "key":
      return { ...view, keys: view.keys.filter(({ name }) => name !== change.key) };
    case "ttl":
      return features.kind === "attributes" ? { ...view, features: { ...features, ttl: change.ttl } } : view;
    case "delay":
      return {
        ...view,
        inputs: inputs.map((each) => ({ ...each, source: { ...each.source, dataDelay: change.delay } })),
      };
    case "lookback":
      return {
        ...view,
        inputs: inputs.map((each) =>
          each.name === change.input && each.from.kind === "job"
            ? { ...each, from: { ...each.from, offset: each.from.offset - change.longer } }
            : each,
        ),
      };
  }
}

/** The list of a secondary key's values belongs to a window, so it moves with that window's last aggregate. */
function withListsFollowing(
  view: StoredView,
  { longer, earlier }: { longer: Duration; earlier: Duration },
): StoredView {
  const { features } = view;
  if (features.kind !== "aggregates" || !features.secondaryKey) return view;
  const used = new Set(features.aggregates.map(({ window }) => windowKey(window)));
  const lists = features.secondaryKey.lists.map((list) =>
    used.has(windowKey(list.window)) ? list : { ...list, window: moved(list.window, longer, earlier) },
  );
  return { ...view, features: { ...features, secondaryKey: { ...features.secondaryKey, lists } } };
}

/** A series keeps its number of windows. */
function moved(window: Window, longer: Duration, earlier: Duration): Window {
  if (window.kind === "lifetime") return window;
  const size = window.size + longer;
  if (window.kind === "fixed") return { ...window, size, offset: window.offset - earlier };
  return { ...window, size, start: window.start - longer - earlier, end: window.end - earlier };
}
