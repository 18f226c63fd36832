import { LimitError } from "@/lib/files/limits";
import { counted, mention } from "../text";

export const DATA_LIMITS = {
  megabytes: 128,
  unpackedMegabytes: 480,
  rows: 2_000_000,
  columns: 16_384,
  cells: 30_000_000,
};

const MEGABYTE = 2 ** 20;

/** Takes a size and not the content, so that a file can be refused before it is read. */
export function checkFileSize(file: string, bytes: number): void {
  if (bytes > DATA_LIMITS.megabytes * MEGABYTE) throw tooLarge(file, `is larger than ${DATA_LIMITS.megabytes} MB`);
}

export function checkUnpackedSize(file: string, bytes: number): void {
  const most = DATA_LIMITS.unpackedMegabytes;
  if (bytes > most * MEGABYTE) throw tooLarge(file, `unpacks to more than ${most} MB`);
}

export function checkShape(file: string, rows: number, columns: number, cells = rows * columns): void {
  if (rows > DATA_LIMITS.rows) throw tooLarge(file, `has more than ${counted(DATA_LIMITS.rows, "row")}`);
  if (columns > DATA_LIMITS.columns) throw tooLarge(file, `has more than ${counted(DATA_LIMITS.columns, "column")}`);
  if (cells > DATA_LIMITS.cells) throw tooLarge(file, `has more than ${counted(DATA_LIMITS.cells, "cell")}`);
}

function tooLarge(file: string, fault: string): LimitError {
  return new LimitError(`${mention(file)} ${fault}, which is the limit for a table. Use a sample of it.`);
}
