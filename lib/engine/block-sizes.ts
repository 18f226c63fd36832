import { type Duration, MICROSECOND } from "@/lib/model/time";
import { any, call, column, from, integer, op, select, valuesOf } from "@/lib/sql/build";
import type { Aggregation, Expression, From, Output } from "@/lib/sql/tree";
import { type DataType, FLOAT64, INT64, TIMESTAMP } from "@/lib/table/data-type";
import type { BlockSizes } from "./blocks";
import { sameKeys } from "./columns";
import type { Run } from "./run";
import { SQL } from "./sql-clock";
import { grainOf } from "./timing";
import { partsOfRows, type ViewRows } from "./view-rows";

/** How many children a block has. With fewer, an anchor meets fewer blocks, but there are more sizes to work out. */
const FAN_OUT = 8n;
/** In fewer rows than this, no key is busy enough to be worth the query that would find it. */
const FEW_ROWS = 1000;
/** What blocks cost for each row, and for each edge of an anchor, in pairs of a plain join. */
const [PAIRS_A_ROW, PAIRS_AN_EDGE] = [15, 50];

/** The blocks to sum the rows up in, or `undefined` if it is cheaper to join each anchor to each row of its key. */
export function chooseBlocks(run: Run, rows: ViewRows, anchors: From, edges: Expression[]): BlockSizes | undefined {
  const rowCount = run.database.count(rows.relation);
  if (rowCount < FEW_ROWS && !run.prefersBlocks) return undefined;

  const table = from(rows.relation, "rows");
  const { keys, time } = partsOfRows(rows, table);
  const held = perKey(table, keys, "held", [of("min", time, TIMESTAMP), of("max", time, TIMESTAMP)]);
  const asked = perKey(
    anchors,
    rows.keys.map((name) => column(anchors, name)),
    "asked",
    [],
  );
  const [heldCount, askedCount] = [column(held, "count").value, column(asked, "count").value];
  const summary = select({
    columns: [
      of("sum", op(call("divide", askedCount, integer(1)), "*", heldCount), FLOAT64),
      of("avg", askedCount, FLOAT64),
      of("count", askedCount, INT64),
      of("max", heldCount, INT64),
      of("min", column(held, "min").value, TIMESTAMP),
      of("max", column(held, "max").value, TIMESTAMP),
    ],
    from: asked,
    leftJoins: [
      {
        from: held,
        on: sameKeys(
          rows.keys.map((name) => column(asked, name)),
          held,
        ),
      },
    ],
  });
  const [pairs, anchorsAKey, keyCount, busiest, first, last] = run.firstRow(summary);
  if (busiest === null) return undefined;
  const cost = rowCount * PAIRS_A_ROW + Number(anchorsAKey) * Number(keyCount) * edges.length * PAIRS_AN_EDGE;
  if (Number(pairs) < cost && !run.prefersBlocks) return undefined;

  const grain = grainOf(rows.view);
  const isOffGrid = any(...edges.map((edge) => op(SQL.floor(edge, grain), "<>", edge)));
  const smallest = grain === MICROSECOND || run.count(anchors, isOffGrid) > 0 ? MICROSECOND : grain;
  return nested(smallest, (last as bigint) - (first as bigint), run.prefersBlocks ? 1000n : (busiest as bigint));
}

function of(name: Aggregation, value: Expression, type: DataType): Output {
  return { name, type, value: { kind: "aggregate", name, value } };
}

function perKey(table: From, keys: Output[], alias: string, more: Output[]): From {
  const columns = [...keys, of("count", integer(1), INT64), ...more];
  return from(select({ columns, from: table, groupBy: valuesOf(keys) }), alias);
}

/** The second size holds about `FAN_OUT` rows of the busiest key, and about as many of the last cover all the rows. */
function nested(smallest: Duration, extent: Duration, rowCount: bigint): BlockSizes {
  let size = smallest * FAN_OUT;
  while (size * rowCount < extent * FAN_OUT) size *= 2n;
  const larger = [];
  for (; size * 2n < extent; size *= FAN_OUT) larger.push(size);
  return [smallest, ...larger];
}
