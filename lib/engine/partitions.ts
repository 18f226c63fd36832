import type { Partition } from "@/lib/model/source";
import type { Instant } from "@/lib/model/time";
import { UserError } from "@/lib/problem/user-error";
import { all, any, integer, literal, op } from "@/lib/sql/build";
import type { Expression } from "@/lib/sql/tree";
import { INT64, isNumeric, STRING } from "@/lib/table/data-type";
import { need, type Subject } from "./columns";
import { INSTANTS } from "./time-rules";

const COARSE_TO_FINE: Partition["unit"][] = ["year", "month", "date", "day", "hour"];

/** Whether a row's partition is at or after (`>`), or at or before (`<`), the one that holds the instant. */
export function partitionBound(
  subject: Subject,
  partitions: readonly Partition[],
  side: "<" | ">",
  at: Instant,
): Expression | undefined {
  return partitions
    .toSorted((a, b) => COARSE_TO_FINE.indexOf(b.unit) - COARSE_TO_FINE.indexOf(a.unit))
    .reduce<Expression | undefined>((finer, { column, format }) => {
      const found = need(subject, column, "a partition column");
      const text = spellPartition(at, format);
      // As text, "9" would come after "10".
      const asNumber = /^\d+$/.test(text) && (isNumeric(found.type) || format.includes("%-"));
      const value: Expression = { kind: "cast", value: found.value, type: asNumber ? INT64 : STRING, orNull: true };
      const bound = asNumber ? integer(BigInt(text)) : literal(text, STRING);
      return finer ? any(op(value, side, bound), all(op(value, "=", bound), finer)) : op(value, `${side}=`, bound);
    }, undefined);
}

export function spellPartition(at: Instant, format: string): string {
  const date = new Date(Number(INSTANTS.floor(at, 1000n) / 1000n));
  const parts: Record<string, number> = {
    Y: date.getUTCFullYear(),
    m: date.getUTCMonth() + 1,
    d: date.getUTCDate(),
    H: date.getUTCHours(),
  };
  return format.replace(/%(-?)(.)/g, (token, unpadded: string, letter: string) => {
    const part = parts[letter];
    if (part === undefined) throw new UserError(`A partition format cannot use ${token}. Use %Y, %m, %d and %H.`);
    return String(part).padStart(unpadded ? 1 : 2, "0");
  });
}
