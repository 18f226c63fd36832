import type { Literal } from "../../literal";
import { isNested } from "../../value-text";
import { looseName } from "../column-names";
import { type Reading, textOf } from "../records";

type Pairs = [key: Literal, value: Literal][];

/** The rows in a file's only object, as pandas and web services wrap them. Undefined if the object is itself a row. */
export function unwrapRows(reading: Reading, item: Literal): Literal[] | undefined {
  if (item?.kind !== "pairs") return undefined;
  const { pairs } = item;
  const wantedAs = (key: Literal) => reading.wanted.find(({ name }) => looseName(name) === looseName(textOf(key)));
  const isCell = pairs.some(([key, value]) => {
    const column = wantedAs(key);
    return column && (!value || value.kind === "scalar" || (column.type && isNested(column.type)));
  });
  if (isCell) return undefined;

  const [names, data] = ["columns", "data"].map((name) => pairs.find(([key]) => textOf(key) === name)?.[1]);
  if (names?.kind === "list" && data?.kind === "list" && data.items.every((row) => row?.kind === "list")) {
    return [names, ...data.items];
  }
  const tables = pairs.flatMap(([, value]) =>
    value?.kind === "list" && value.items[0]?.kind === "pairs" ? value : [],
  );
  if (tables.length !== 1) return fromColumns(pairs) ?? fromIndex(pairs);
  if (pairs.length > 1) reading.note(1, "Left out: the keys around the list of rows.");
  return tables[0]?.items;
}

/** `{"a": [1, 2]}`, or `{"a": {"0": 1, "1": 2}}` as pandas writes by default. */
function fromColumns(pairs: Pairs): Literal[] | undefined {
  const columns = pairs.map(([, value]) => {
    if (value?.kind === "pairs" && isIndexed(value.pairs)) return value.pairs.map(([, cell]) => cell);
    return value?.kind === "list" ? value.items : undefined;
  });
  const [first] = columns;
  if (!first || columns.some((cells) => cells?.length !== first.length)) return undefined;
  const rows = first.map((_, row) => columns.map((cells) => cells?.[row] ?? null));
  return [pairs.map(([key]) => key), ...rows].map((items) => ({ kind: "list", items }));
}

/** `{"0": {"a": 1}, "1": {"a": 2}}` */
function fromIndex(pairs: Pairs): Literal[] | undefined {
  const rows = pairs.map(([, row]) => row);
  return isIndexed(pairs) && rows.every((row) => row?.kind === "pairs") ? rows : undefined;
}

function isIndexed(pairs: Pairs): boolean {
  return pairs.length > 0 && pairs.every(([key]) => /^\d+$/.test(textOf(key)));
}
