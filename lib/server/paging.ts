import { ApiError } from "@/lib/api/error";
import { countSchema } from "@/lib/api/fields";
import type { Page, PageQuery } from "@/lib/api/paging";

// A cursor is a position in the order and not a count of rows, so rows that come and go shift no page.

const TIME_AND_ID = /^(\d{1,13})_([\w-]+)$/;

/** Prisma's arguments for a page, by a time column and then the id. Spread `where` into any conditions of your own. */
export function newestFirst(time: string, { limit, cursor }: PageQuery) {
  const orderBy = [{ [time]: "desc" as const }, { id: "desc" as const }];
  if (cursor === undefined) return { where: {}, orderBy, take: limit + 1 };
  const [, milliseconds, id] = TIME_AND_ID.exec(cursor) ?? refuseCursor();
  const at = new Date(Number(milliseconds));
  return { where: { OR: [{ [time]: { lt: at } }, { [time]: at, id: { lt: id } }] }, orderBy, take: limit + 1 };
}

export function timeCursor(time: Date, id: string): string {
  return `${time.getTime()}_${id}`;
}

/** Prisma's arguments for a page, by a column that counts up. Its cursor is that number. */
export function highestFirst(count: string, { limit, cursor }: PageQuery) {
  const where = cursor === undefined ? {} : { [count]: { lt: countSchema.safeParse(cursor).data ?? refuseCursor() } };
  return { where, orderBy: { [count]: "desc" as const }, take: limit + 1 };
}

/** `rows` has one more than the limit if there is another page. */
export function pageOf<Row, Item>(
  rows: readonly Row[],
  { limit }: PageQuery,
  cursorOf: (row: Row) => string | number,
  describe: (row: Row) => Item,
): Page<Item> {
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { items: rows.slice(0, limit).map(describe), next: last === undefined ? null : String(cursorOf(last)) };
}

/** A page of paths, sorted here because the database's order depends on its locale. Its cursor is the last path. */
export function pageByPath(paths: readonly string[], query: PageQuery): Page<string> {
  const { cursor = "" } = query;
  return pageOf(paths.filter((path) => path > cursor).sort(), query, String, String);
}

function refuseCursor(): never {
  throw new ApiError("invalid", "The cursor is not one of this list's. Pass the `next` of the page before.");
}
