import { UserError } from "@/lib/problem/user-error";

const MEBIBYTE = 1024 * 1024;

export const LIMITS = {
  files: 10_000,
  fileBytes: 16 * MEBIBYTE,
  projectBytes: 64 * MEBIBYTE,
  /** Room for the largest project in base64, with its paths. */
  requestBytes: 96 * MEBIBYTE,
  /** What is read from someone who is not signed in. */
  publicRequestBytes: MEBIBYTE,
  pathBytes: 512,
  /** What common file systems allow for one name. */
  segmentBytes: 255,
  nameLength: 200,
};

/** A browser holds more than can be saved, so that a case can be tried on a table as large as the reader takes. */
export const UNSAVED_LIMITS = { fileBytes: 128 * MEBIBYTE, projectBytes: 256 * MEBIBYTE };

export type SizeLimits = typeof UNSAVED_LIMITS;

export class LimitError extends UserError {}

export function mebibytes(bytes: number): string {
  return `${Math.ceil((bytes / MEBIBYTE) * 10) / 10} MiB`;
}

/** Takes sizes and not contents, so that a project can be refused before it is read. */
export function checkSizes(sizes: ReadonlyMap<string, number>, { fileBytes, projectBytes }: SizeLimits = LIMITS): void {
  if (sizes.size > LIMITS.files) {
    throw new LimitError(`The project has ${sizes.size} files, and the limit is ${LIMITS.files}. Leave some out.`);
  }
  let total = 0;
  for (const [path, size] of sizes) {
    if (size > fileBytes) {
      throw new LimitError(
        `${path} is ${mebibytes(size)}, and the limit for a file is ${mebibytes(fileBytes)}. Use a smaller sample.`,
      );
    }
    total += size;
  }
  if (total > projectBytes) {
    throw new LimitError(
      `The project is ${mebibytes(total)}, and the limit is ${mebibytes(projectBytes)}. Leave out some data files.`,
    );
  }
}
