export const ROW_HEIGHT = 26;
export const HEADER_HEIGHT = 40;

/** Firefox lays out nothing taller than 17 million pixels. The rows of a taller table move faster than its scrollbar. */
const TALLEST = 16_000_000;
const ROWS_OUT_OF_SIGHT = 8;

/** `height` is that of the part which shows rows. */
export interface Viewport {
  scrollTop: number;
  height: number;
}

export interface RowWindow {
  /** The rows to draw. */
  first: number;
  count: number;
  /** Of the element that is scrolled. */
  height: number;
  /** How far above its own place each row is drawn. */
  shift: number;
}

/** How far the rows move for each pixel of scrolling. */
function speedOf(rowCount: number, { height }: Viewport): number {
  return Math.max(1, (rowCount * ROW_HEIGHT - height) / (TALLEST - height));
}

/** The row at a distance below the header, which may be past the last. */
export function rowBelowHeader(rowCount: number, viewport: Viewport, distance: number): number {
  return Math.floor((viewport.scrollTop * speedOf(rowCount, viewport) + distance) / ROW_HEIGHT);
}

export function rowWindow(rowCount: number, viewport: Viewport): RowWindow {
  const within = (row: number) => Math.max(0, Math.min(row, rowCount));
  const first = within(rowBelowHeader(rowCount, viewport, 0) - ROWS_OUT_OF_SIGHT);
  const end = within(rowBelowHeader(rowCount, viewport, viewport.height) + 1 + ROWS_OUT_OF_SIGHT);
  const shift = Math.round(viewport.scrollTop * (speedOf(rowCount, viewport) - 1));
  return { first, count: end - first, height: Math.min(TALLEST, rowCount * ROW_HEIGHT), shift };
}

/** The nearest scroll position at which the whole row is in sight. */
export function scrollTopFor(rowCount: number, viewport: Viewport, row: number): number {
  const speed = speedOf(rowCount, viewport);
  const least = Math.ceil(((row + 1) * ROW_HEIGHT - viewport.height) / speed);
  return Math.min(Math.floor((row * ROW_HEIGHT) / speed), Math.max(least, viewport.scrollTop));
}
