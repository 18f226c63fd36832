import type { Run } from "@/lib/engine/run";
import { timingOf } from "@/lib/engine/timing";
import type { ViewRows } from "@/lib/engine/view-rows";
import type { Relation } from "@/lib/sql/database";
import { cellAt, showValue } from "@/lib/table/show";
import type { Column, Table } from "@/lib/table/table";
import type { ExplainedRow, Explanation } from "./explanation";
import { type FollowedRow, followRows } from "./follow-rows";
import type { Judged } from "./judged-rows";
import { cellText } from "./match-rows";
import { type Answer, type Question, shown } from "./stored-value";
import { verdict } from "./verdicts";

const MOST_ROWS = 500;

/** One cell of a table. */
export interface Found {
  column: Column;
  row: number;
}

export function show({ column, row }: Found): string {
  return showValue(cellAt(column, row));
}

/** Reads a run's tables and follows its rows once, however many values are explained. */
export class Inquiry {
  private readonly tables = new Map<string, Table>();
  private readonly followed = new Map<ViewRows, FollowedRow[]>();

  /** `inputs` has the name of each of the case's inputs, by its relation's name. */
  constructor(
    readonly run: Run,
    private readonly inputs: ReadonlyMap<string, string>,
  ) {}

  read = (relation: Relation): Table => {
    const table = this.tables.get(relation.name) ?? this.run.database.read(relation);
    this.tables.set(relation.name, table);
    return table;
  };

  /** `keys` are the cells of the value's join keys, in the view's order. */
  stored(
    rows: ViewRows,
    cell: Found,
    keys: Found[],
    isMovable: boolean,
    answer: (question: Question) => Answer,
  ): Explanation {
    const all = this.followed.get(rows) ?? followRows(rows, this.read);
    this.followed.set(rows, all);
    const wanted = keys.map(({ column, row }) => cellText(column, row));
    const isOwn = (row: FollowedRow): boolean =>
      row.keys.every((key, index) => key === undefined || key === wanted[index]);
    const { view, jobs } = rows;
    const { features, start, schedule } = view;
    // A view with no schedule has no effective times, but its transformation still runs.
    const timing = timingOf({ ...view, schedule: schedule ?? 1n }, this.run.rules);
    const value = show(cell);
    const { sentence, judged, column, ...drawn } = answer({
      rows,
      own: all.filter(isOwn),
      rules: this.run.rules,
      timing,
      value,
    });

    const others = all.filter((row) => !isOwn(row)).map((row): Judged => ({ row, ...verdict("otherKey") }));
    const key = keys.map((each, index) => `${rows.keys[index]} ${show(each)}`).join(", ");
    const listed = [...mostTelling(judged), ...others].slice(0, MOST_ROWS);
    return {
      name: cell.column.name,
      value,
      sentence: judged.length === 0 && others.length > 0 ? `${sentence}; no row has ${key}` : sentence,
      key,
      timeline: {
        ...drawn,
        isMovable,
        tile: features.kind === "aggregates" ? features.interval : null,
        schedule: view.kind === "batch" ? schedule : null,
        delay: timing.kind === "batch" ? timing.delay : 0n,
        ttl: features.kind === "attributes" ? features.ttl : null,
        start,
        job: { from: jobs[0]?.range.start ?? 0n, to: jobs.at(-1)?.range.end ?? 0n },
      },
      rows: listed.map((each) => this.describe(each, column)),
      omitted: all.length - listed.length,
      inputs: [],
    };
  }

  private describe({ row, fate, why, life = null }: Judged, column: string): ExplainedRow {
    const input = row.source && this.inputs.get(row.source.relation);
    const source = row.source && input ? { input, row: row.source.row } : null;
    return { time: row.time, value: shown(row, column), fate, why, life, source };
  }
}

/** Of too many, those that lead up to the event, and a few after it. */
function mostTelling(judged: Judged[]): Judged[] {
  const middle = judged.findLastIndex(({ fate }) => fate !== "future");
  const end = Math.min(judged.length, Math.max(middle + MOST_ROWS / 10, MOST_ROWS));
  return judged.slice(Math.max(end - MOST_ROWS, 0), end);
}
