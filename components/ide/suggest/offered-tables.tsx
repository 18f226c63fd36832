// biome-ignore-all lint/suspicious/noArrayIndexKey: a row has no identity but its position
import { Info } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useRef } from "react";
import { CellText } from "@/components/grid/cell-text";
import { readSheets } from "@/lib/case/edit/sheet";
import type { Offered } from "@/lib/suggest/suggestion";
import { type Field, isNumeric, STRING } from "@/lib/table/data-type";
import { counted } from "@/lib/table/text";
import { printValue } from "@/lib/table/value-text";
import styles from "./suggest.module.css";

/** The rows that were made up, and what the view gives for them. Each has its purpose or its reason beside it. */
export function OfferedTables({ offered, view }: { offered: Offered; view: string }) {
  const { text, output, notes, reasons, remarks } = offered;
  const sheets = useMemo(() => readSheets({ path: view, text }).case?.sheets ?? [], [view, text]);
  const outputPart = useRef<HTMLElement>(null);
  useEffect(() => outputPart.current?.focus(), []);

  const results = notes.map((note, row) => ({
    cells: output.columns.map(({ values, type }) => (values[row] == null ? null : printValue(values[row], type))),
    note: (
      <>
        <p>{note}</p>
        {reasons[row]?.map(({ feature, sentence }, _, all) => (
          <p key={feature} className={styles.reason}>
            {all.length > 1 && sentence !== "" && `${feature}: `}
            {sentence}
          </p>
        ))}
      </>
    ),
  }));
  const fields = output.columns.map(({ name, type }) => ({ name: name.replace(`${view}__`, ""), type }));
  return (
    <>
      {remarks.length > 0 && (
        <ul className={styles.remarks}>
          {remarks.map((remark, index) => (
            <li key={index}>
              <Info />
              {remark}
            </li>
          ))}
        </ul>
      )}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section className={styles.inputs} aria-label="Inputs" tabIndex={0}>
        {sheets
          .filter(({ table }) => table[0] === "inputs")
          .map(({ table: [, name = ""], columns, rowCount, rowAt }) => (
            <NotedTable
              key={name}
              title={name}
              fields={columns.map(({ name, type }) => ({ name, type: type ?? STRING }))}
              rows={Array.from({ length: rowCount }, (_, at) => ({
                cells: rowAt(at)?.cells.map((cell) => cell.text) ?? [],
                note: rowAt(at)?.note,
              }))}
            />
          ))}
      </section>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section ref={outputPart} className={styles.output} aria-label="Output" tabIndex={0}>
        <NotedTable title="Output" fields={fields} rows={results} />
      </section>
    </>
  );
}

interface NotedTableProps {
  title: string;
  fields: readonly Field[];
  rows: { cells: (string | null)[]; note: ReactNode }[];
}

function NotedTable({ title, fields, rows }: NotedTableProps) {
  return (
    <table className={styles.table}>
      <caption>
        {title} <span>{counted(rows.length, "row")}</span>
      </caption>
      <thead>
        <tr>
          {fields.map(({ name, type }, at) => (
            <th key={at} scope="col" data-numeric={isNumeric(type)}>
              {name}
            </th>
          ))}
          <th scope="col">Why</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ cells, note }, row) => (
          <tr key={row}>
            {fields.map(({ type }, at) => (
              <td key={at} data-numeric={isNumeric(type)}>
                <CellText text={cells[at] ?? null} type={type} />
              </td>
            ))}
            <td>{note}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
