import { UserError } from "@/lib/problem/user-error";
import { positionsOf } from "@/lib/table/table";
import { counted } from "@/lib/table/text";
import type { Inquiry } from "./inquiry";
import { spread, withRowsPicked } from "./rows";

const MOST_REQUESTS = 50;

/** Offline, a pandas function is given many requests at once. Online, it is given one. */
export function checkRequests(inquiry: Inquiry): void {
  const { spec, output, anatomy, isDirect } = inquiry;
  if ((!isDirect && !anatomy.hasRealtime) || output.rowCount < 2) return;
  // An event that is alone also has a shorter job, so an upstream view's fault would be found again here.
  if (inquiry.findings.some(({ check }) => check === "future" || check === "periods")) return;

  const tables = isDirect ? [...spec.inputs.keys()] : [null];
  for (const index of spread(positionsOf(output), MOST_REQUESTS)) {
    const changes = inquiry.changesIn(withRowsPicked(spec, tables, [index]), index);
    if (changes instanceof UserError) inquiry.failed("with a request alone", changes);
    else {
      inquiry.flag("requests", changes, {
        cause: "when that request is served alone, as it would be online",
        remedy: "Compute each row from that row only. Take means and ranks from a batch view.",
        row: { input: tables[0] ?? null, index },
      });
    }
  }
  if (output.rowCount > MOST_REQUESTS) {
    inquiry.gaps.add(`Of ${counted(output.rowCount, "request")}, ${MOST_REQUESTS} were served alone.`);
  }
}
