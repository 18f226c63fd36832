import type { Case } from "@/lib/case/case";
import { DAY, type Instant } from "@/lib/model/time";
import { UserError } from "@/lib/problem/user-error";
import type { Column, Table } from "@/lib/table/table";
import { positionsOf } from "@/lib/table/table";
import { type Change, changesBetween } from "./changes";
import type { Inquiry } from "./inquiry";
import { pickRows, withRowsPicked, withTable } from "./rows";
import { ascending, instantsOf, type TimedInput, timedInputs } from "./stamps";

/** A way to ask for the features at some of the events. */
export interface Frame {
  spec: Case;
  /** The output for those events. */
  before: Table;
  /** How that output differs for a variant of `spec`. */
  changesIn(variant: Case): Change[] | UserError;
}

/** A case as events in time. One that has none asks for each of the view's rows when it is first served. */
export class Timeline {
  readonly inputs: TimedInput[];
  /** The events' times, each once. */
  readonly moments: Instant[];
  private readonly times: (Instant | null)[];
  private readonly backfill: { spec: Case; output: Table } | null;

  private constructor(
    private readonly inquiry: Inquiry,
    private readonly spec: Case,
    private readonly events: Table,
    private readonly time: Column,
  ) {
    this.inputs = timedInputs(spec, inquiry.anatomy);
    this.times = instantsOf(time);
    this.moments = ascending(this.times);
    const stretched = inquiry.anatomy.views.some(({ isByPeriod }) => !isByPeriod) ? this.stretched() : spec;
    const output = inquiry.rerun(stretched);
    this.backfill = output instanceof UserError ? null : { spec: stretched, output };
  }

  /** Null if there is no event with a time. */
  static of(inquiry: Inquiry): Timeline | null {
    const { spec, anatomy } = inquiry;
    const events = spec.events?.table ?? anatomy.firstServed;
    const time = events?.columns.find(({ name }) => name === anatomy.eventTime);
    if (!events || !time?.values.some((value) => value !== null)) return null;
    const asked: Case = { ...spec, method: "events", timestampKey: time.name, range: null, entities: null };
    const table = { table: events, location: spec.locations.events, rows: { file: spec.path, lines: [] } };
    return new Timeline(inquiry, { ...asked, events: table }, events, time);
  }

  /**
   * How the features at a moment, or at all of them, change when the case is varied. They are asked for as part of a
   * backfill. A realtime function may fail on the backfill's other events, so failing that they are asked for alone.
   */
  vary(moment: Instant | null, change: (spec: Case) => Case): { frame: Frame; changes: Change[] } | UserError {
    const rows = positionsOf(this.events).filter((at) => moment === null || this.times[at] === moment);
    const inBackfill = this.backfill && this.frame(this.backfill.spec, this.backfill.output, rows);
    const changes = inBackfill?.changesIn(change(inBackfill.spec));
    if (inBackfill && Array.isArray(changes)) return { frame: inBackfill, changes };

    const spec = withRowsPicked(this.spec, [null], rows);
    const output = this.inquiry.rerun(spec);
    if (output instanceof UserError) return output;
    const alone = this.frame(spec, output, positionsOf(output));
    const changesAlone = alone.changesIn(change(spec));
    return changesAlone instanceof UserError ? changesAlone : { frame: alone, changes: changesAlone };
  }

  /** What to say first of a value that the case itself does not show, since only the backfill gives it. */
  settingOf({ before }: Frame, features: readonly Change[]): string {
    const { spec, output } = this.inquiry;
    if (spec.events === null) return "";
    const differing = changesBetween(before, output, this.keys).map(({ feature }) => feature);
    const isUnseen = features.some(({ feature }) => feature !== null && differing.includes(feature));
    return isUnseen ? "Take one backfill over all the rows. " : "";
  }

  private get keys(): string[] {
    return this.events.columns.map(({ name }) => name);
  }

  private frame(spec: Case, output: Table, rows: number[]): Frame {
    const before = pickRows(output, rows);
    const changesIn = (variant: Case) => {
      const after = this.inquiry.rerun(variant);
      return after instanceof UserError ? after : changesBetween(before, pickRows(after, rows), this.keys);
    };
    return { spec, before, changesIn };
  }

  /** A retrieval's job covers only what its events need. Two more make it cover every row, as a backfill would. */
  private stretched(): Case {
    const instants = ascending([...this.moments, ...this.inputs.flatMap(({ stamps }) => stamps)]);
    const ends = [instants[0] as Instant, (instants.at(-1) as Instant) + DAY];
    const longer = pickRows(this.events, [...positionsOf(this.events), 0, 0]);
    const columns = longer.columns.map((column) =>
      column.name === this.time.name ? { ...column, values: [...this.times, ...ends] } : column,
    );
    return withTable(this.spec, null, { ...longer, columns });
  }
}
