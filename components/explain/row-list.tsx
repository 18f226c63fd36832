// biome-ignore-all lint/suspicious/noArrayIndexKey: a row has no identity but its position
import type { ExplainedRow, ExplainedValue } from "@/lib/explain/explanation";
import { timeInWords } from "@/lib/explain/words";
import { counted } from "@/lib/table/text";
import styles from "./explain.module.css";

export type Source = NonNullable<ExplainedRow["source"]>;

/** Every row, with what became of it. One that can be traced leads to its place in the grid. */
export function RowList({ explained, onReveal }: { explained: ExplainedValue; onReveal: (source: Source) => void }) {
  const { rows, omitted, timeline } = explained;
  const near = timeline?.event ?? timeline?.job.to ?? 0n;
  return (
    <table className={styles.rows} aria-label="Rows">
      <tbody>
        {rows.map(({ source, time, value, fate, why }, index) => (
          <tr key={index} data-used={fate === "used"}>
            <td>
              {source ? (
                <button type="button" onClick={() => onReveal(source)}>
                  {source.input} {source.row + 1}
                </button>
              ) : (
                "computed"
              )}
            </td>
            <td>{time === null ? "" : timeInWords(time, near)}</td>
            <td className={styles.value}>{value}</td>
            <td className={styles.why}>{why}</td>
          </tr>
        ))}
        {omitted > 0 && (
          <tr>
            <td colSpan={4}>and {counted(omitted, "more row")}</td>
          </tr>
        )}
      </tbody>
    </table>
  );
}
