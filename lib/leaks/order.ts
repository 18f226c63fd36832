import { UserError } from "@/lib/problem/user-error";
import { positionsOf, rowAt } from "@/lib/table/table";
import { tippingPoint } from "./bisect";
import type { Change } from "./changes";
import type { Inquiry } from "./inquiry";
import { tableOf, withRowsPicked } from "./rows";
import { rowInWords } from "./words";

/** A source's rows reach a job in any order. Each table is rearranged on its own, to tell which one matters. */
export function checkOrder(inquiry: Inquiry): void {
  const { spec, anatomy, isDirect } = inquiry;
  const inputs = [...spec.inputs.keys()];
  const groups = isDirect ? [inputs] : [...inputs, ...(anatomy.hasRealtime ? [null] : [])].map((input) => [input]);
  for (const group of groups) {
    const [input] = group;
    if (input === undefined) continue;
    for (const order of rearrangements(positionsOf(tableOf(spec, input).table))) tryOrder(inquiry, input, group, order);
  }
}

/** Reversing swaps every pair of rows but leaves the middle where it is, which a rotation moves. */
function rearrangements(positions: readonly number[]): number[][] {
  const half = positions.length >> 1;
  const rotated = [...positions.slice(half), ...positions.slice(0, half)];
  return [positions.toReversed(), rotated].slice(0, Math.max(0, positions.length - 1));
}

function tryOrder(inquiry: Inquiry, input: string | null, group: (string | null)[], order: number[]): void {
  const { table } = tableOf(inquiry.spec, input);
  // Each step moves one more row up among those above it.
  const changesAfter = (steps: number) => {
    const positions = [...order.filter((at) => at < steps), ...positionsOf(table).slice(steps)];
    return inquiry.changesIn(withRowsPicked(inquiry.spec, group, positions));
  };
  const news = (changes: Change[] | UserError) => (changes instanceof UserError ? [] : inquiry.news("order", changes));

  const changes = changesAfter(order.length);
  if (changes instanceof UserError) inquiry.failed("in another order", changes);
  for (const { feature } of news(changes)) {
    const moves = (steps: number) => news(changesAfter(steps)).some((change) => change.feature === feature);
    if (!moves(order.length)) continue;
    const steps = tippingPoint(order.length, moves);
    const row = rowInWords(table.columns, rowAt(table, steps - 1));
    inquiry.flag("order", news(changesAfter(steps)), {
      cause: `when the row ${row} of ${input ?? "the events"} comes before some that it now follows`,
      remedy: "Sort by columns that leave no ties, and give no two rows one key and one timestamp.",
      row: { input, index: steps - 1 },
    });
  }
}
