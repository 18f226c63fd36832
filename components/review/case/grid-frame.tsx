import type { ReactNode } from "react";
import { HEADER_HEIGHT, ROW_HEIGHT } from "@/components/grid/row-window";

const MOST_ROWS = 12.5;
const SCROLLBAR = 10;

/** A grid fills what holds it, which on a page that scrolls must be given a height. */
export function GridFrame({ rowCount, children }: { rowCount: number; children: ReactNode }) {
  return (
    <div style={{ height: HEADER_HEIGHT + Math.min(rowCount, MOST_ROWS) * ROW_HEIGHT + SCROLLBAR }}>{children}</div>
  );
}
