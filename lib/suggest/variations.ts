import type { Cells } from "./layout";

export interface Options {
  name: string;
  texts: (string | null)[];
}

/** Each way to change one column, and then two, up to a limit. Pairs of early options come before those of late ones. */
export function variationsOf(columns: readonly Options[], most: number): Cells[] {
  const changes = columns
    .flatMap(({ name, texts }) => texts.map((text, rank) => ({ name, text, rank })))
    .sort((a, b) => a.rank - b.rank);
  const variations: Cells[] = changes.map(({ name, text }) => new Map([[name, text]]));
  for (const [at, late] of changes.entries()) {
    if (variations.length >= most) break;
    for (const early of changes.slice(0, at).filter(({ name }) => name !== late.name)) {
      variations.push(new Map([early, late].map(({ name, text }) => [name, text])));
    }
  }
  return variations.slice(0, most);
}
