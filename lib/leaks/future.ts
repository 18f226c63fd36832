import type { Instant } from "@/lib/model/time";
import { UserError } from "@/lib/problem/user-error";
import { rowAt } from "@/lib/table/table";
import { counted } from "@/lib/table/text";
import { tippingPoint } from "./bisect";
import type { Change } from "./changes";
import type { Inquiry } from "./inquiry";
import { applyEdits, type Edit, tamperings } from "./later-rows";
import { spread } from "./rows";
import type { Frame, Timeline } from "./timeline";
import { rowInWords } from "./words";

const MOST_MOMENTS = 50;

/** No row that came after an event may change that event's features. */
export function checkFuture(inquiry: Inquiry, timeline: Timeline): void {
  noteGaps(inquiry, timeline);
  for (const moment of spread(timeline.moments, MOST_MOMENTS)) checkMoment(inquiry, timeline, moment);
}

function checkMoment(inquiry: Inquiry, timeline: Timeline, moment: Instant): void {
  for (const { how, edits } of tamperings(timeline.inputs, moment, inquiry.anatomy.joinKeys)) {
    const varied = timeline.vary(moment, (spec) => applyEdits(spec, edits));
    if (varied instanceof UserError) {
      inquiry.failed(how, varied);
      continue;
    }
    for (const change of varied.changes) {
      if (inquiry.news("future", [change]).length > 0) blame(inquiry, timeline, varied.frame, edits, change);
    }
  }
}

/** Narrows the edits down to the one that changes this feature. */
function blame(inquiry: Inquiry, timeline: Timeline, frame: Frame, edits: Edit[], { feature }: Change): void {
  const changesBy = (some: Edit[]): Change[] => {
    const changes = frame.changesIn(applyEdits(frame.spec, some));
    return Array.isArray(changes) && changes.some((change) => change.feature === feature) ? changes : [];
  };
  const count = tippingPoint(edits.length, (steps) => changesBy(edits.slice(0, steps)).length > 0);
  const edit = edits[count - 1] as Edit;
  const alone = changesBy([edit]);
  const changes = alone.length > 0 ? alone : changesBy(edits.slice(0, count));
  const company = alone.length > 0 ? "" : `, along with ${counted(count - 1, "other later row")}`;
  const { name, isUnbounded } = edit.input;
  inquiry.flag("future", changes, {
    setting: timeline.settingOf(frame, changes),
    cause: `when ${editInWords(edit)}${company}`,
    remedy: isUnbounded
      ? `A job reads ${name} past its own end. Bound the source by the job's end time, or filter it by context.end_time.`
      : "Look for a lead, a window that reaches forward, or an aggregate over the whole table.",
    row: { input: name, index: edit.index },
  });
}

function editInWords(edit: Edit): string {
  const { name, table } = edit.input;
  if (edit.kind === "add") return `a later row, ${rowInWords(table.columns, edit.values)}, is added to ${name}`;
  const row = `the later row ${rowInWords(table.columns, rowAt(table, edit.index))} of ${name}`;
  return edit.kind === "remove" ? `${row} is removed` : `${row} becomes ${rowInWords(table.columns, edit.values)}`;
}

function noteGaps({ gaps, anatomy }: Inquiry, { inputs, moments }: Timeline): void {
  for (const name of anatomy.unmocked) gaps.add(`${name} has no mock, so its later rows were left as they are.`);
  for (const name of anatomy.sources.keys()) {
    const input = inputs.find((each) => each.name === name);
    if (!input)
      gaps.add(`${name} has no Timestamp or Date as its timestamp field, so none of its rows counts as later.`);
    else if (input.echoes.length > 0) {
      gaps.add(`${name} repeats its time in ${input.echoes.join(", ")}, so no later rows were made up. Add some.`);
    }
  }
  if (moments.length > MOST_MOMENTS) {
    gaps.add(`Of the events' ${counted(moments.length, "time")}, ${MOST_MOMENTS} were checked for later rows.`);
  }
}
