import type { Aggregates, Attributes, StoredView } from "@/lib/model/view";
import {
  all,
  any,
  ascending,
  call,
  cast,
  column,
  columnsOf,
  from,
  instant,
  isPresent,
  op,
  select,
  valuesOf,
} from "@/lib/sql/build";
import type { Expression, From, Output, Select } from "@/lib/sql/tree";
import { type DataType, isInteger, isNumeric, printType, sameType, TIMESTAMP } from "@/lib/table/data-type";
import { ANCHOR } from "./anchors";
import { attributePeriods, VALID_FROM, VALID_TO } from "./attribute-periods";
import { need, refuse, sameKeys } from "./columns";
import type { Events, Lookup } from "./events";
import type { Run } from "./run";
import { SQL } from "./sql-clock";
import { INPUT_ORDER, type TieBreak, warnOfTies } from "./ties";
import { anchorOf, expiryTime, type Timing } from "./time-rules";
import { jobRange, timingOf } from "./timing";
import { type ViewRows, viewRows } from "./view-rows";
import { featureNames, windowsAt } from "./windows";

/** To sort fewer costs more than it saves. */
const MANY_EVENTS = 1000;

/** A table of a view's values, and how an event finds its row there. */
interface Plan {
  stepName: string;
  query(tieBreak: TieBreak): Select;
  matches(table: From): Expression;
  featureNames: string[];
}

export function lookUpStored(run: Run, events: Events, view: StoredView, keyMap: Record<string, string>): Lookup {
  const given = view.keys.map(({ name }) => ({
    name,
    found: need(events, Object.hasOwn(keyMap, name) ? (keyMap[name] ?? name) : name, `a join key of ${view.name}`),
  }));
  const timing = timingOf(view, run.rules);
  const { features } = view;
  const job = jobRange(view, timing, ...events.firstAndLast());
  const rows = viewRows(run, view, job, { servedOnly: features.kind === "attributes" });

  const stored = from(rows.relation, "rows");
  const keys = given.map(({ name, found }) => ({ ...asKey(events, found, column(stored, name).type), name }));
  const plan =
    features.kind === "attributes"
      ? planAttributes(events, rows, features, timing)
      : planAggregates(run, events, keys, rows, features, timing);

  const lookUpIn = (table: From): Lookup => ({
    features: plan.featureNames.map((feature) => ({
      ...column(table, feature),
      origin: { kind: "stored", rows, feature, keys },
    })),
    joins: [{ from: table, on: all(sameKeys(keys, table), plan.matches(table)) }],
  });
  warnOfTies(run, rows, (tieBreak) => {
    const { features, joins } = lookUpIn(from(plan.query(tieBreak), "candidate"));
    return events.select([events.position, ...features], joins);
  });
  return lookUpIn(from(run.step(plan.stepName, plan.query(INPUT_ORDER)), run.alias("features")));
}

/** Numbers compare by value, and a number finds a text key by its digits. */
function asKey(events: Events, found: Output, type: DataType): Output {
  if (sameType(found.type, type) || (isNumeric(found.type) && isNumeric(type))) return found;
  if (found.type.kind === "void" || (isInteger(found.type) && type.kind === "string")) {
    return { ...found, type, value: cast(found.value, type) };
  }
  throw refuse(events, `has "${found.name}" as ${printType(found.type)}. Make it ${printType(type)}, as the key is.`);
}

function planAttributes(events: Events, rows: ViewRows, { ttl }: Attributes, timing: Timing): Plan {
  const time = events.time().value;
  const expiry = ttl === null ? null : (stamp: Expression) => expiryTime(SQL, stamp, ttl, timing);
  return {
    stepName: `Periods of ${rows.view.name}`,
    query: (tieBreak) => attributePeriods(rows, timing, expiry, tieBreak),
    matches: (periods) => {
      const [start, end] = [column(periods, VALID_FROM).value, column(periods, VALID_TO).value];
      const isBeforeEnd = (moment: Expression) => any(call("isNull", end), op(moment, "<", end));
      // The last follows from the others, but lets the database drop the rows that are never served before it joins.
      return all(op(time, ">=", start), isBeforeEnd(time), isBeforeEnd(start));
    },
    featureNames: rows.values,
  };
}

function planAggregates(
  run: Run,
  events: Events,
  keys: Output[],
  rows: ViewRows,
  features: Aggregates,
  timing: Timing,
): Plan {
  const { start, name } = rows.view;
  const anchor = anchorOf(SQL, events.time().value, timing);
  // An event before the start gets no row here, so all its features are NULL, counts too.
  const anchors = select({
    columns: [...keys, { name: ANCHOR, type: TIMESTAMP, value: anchor }],
    from: events.table,
    where: start === null ? isPresent(anchor) : op(anchor, ">=", instant(start)),
    distinct: true,
  });
  const table = from(anchors, "anchors");
  // A key's anchors then meet its rows while those are in the processor's cache.
  const localBy = ascending(...valuesOf(columnsOf(table)));
  const byKey = from(select({ columns: [...columnsOf(table)], from: table, localBy }), table.alias);
  return {
    stepName: `Windows of ${name}`,
    query: windowsAt(run, events.count < MANY_EVENTS && !run.prefersBlocks ? table : byKey, rows, features, timing),
    matches: (windows) => op(anchor, "=", column(windows, ANCHOR).value),
    featureNames: featureNames(features),
  };
}
