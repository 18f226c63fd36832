import type { Mutant } from "@/lib/mutation/mutant";
import { UserError } from "@/lib/problem/user-error";
import { compareTables } from "@/lib/table/compare";
import type { Table } from "@/lib/table/table";
import type { Bench } from "./bench";
import { type Layout, outputsOf, type Scene, sketchOf } from "./layout";
import type { Sketch } from "./sketch";

const MOST_SPLITS = 60;

/** Some scenes, run together. Each has a key of its own, so one run of a mutant shows all those that catch it. */
export class Trial {
  private readonly sketch: Sketch;
  readonly result: Table | UserError;

  constructor(
    private readonly bench: Bench,
    private readonly layout: Layout,
    readonly scenes: readonly Scene[],
  ) {
    this.sketch = sketchOf(layout, scenes);
    this.result = bench.run(this.sketch);
  }

  /** The scenes whose output the mistake changes. If it makes the view fail, the first that does so. */
  catching(mutant: Mutant): Scene[] {
    if (this.result instanceof UserError) return [];
    const output = this.bench.run(this.sketch, mutant);
    if (output instanceof UserError) {
      if (this.scenes.length === 1) return [...this.scenes];
      for (const half of halves(this.scenes)) {
        const found = new Trial(this.bench, this.layout, half).catching(mutant);
        if (found.length > 0) return found;
      }
      return [];
    }
    const outputs = outputsOf(this.scenes);
    const keys = this.sketch.events?.fields.map(({ name }) => name);
    const { rows } = compareTables(this.result, output, { ordered: true, columns: "listed", keys });
    const changed = rows.flatMap((row) => (row.kind === "changed" || row.kind === "missing" ? row.expected : []));
    return [...new Set(changed.flatMap((row) => outputs[row]?.scene ?? []))];
  }
}

/** Without the scenes on which the view fails, each of which is reported. */
export function runnable(
  bench: Bench,
  layout: Layout,
  scenes: readonly Scene[],
  onFault: (scene: Scene, fault: UserError) => void = () => {},
): Scene[] {
  let splits = 0;
  function sift(some: readonly Scene[]): Scene[] {
    const result = some.length > 0 && bench.run(sketchOf(layout, some));
    if (!(result instanceof UserError)) return [...some];
    if (some.length > 1) return ++splits > MOST_SPLITS ? [] : halves(some).flatMap(sift);
    onFault(some[0] as Scene, result);
    return [];
  }
  return sift(scenes);
}

function halves<Item>(items: readonly Item[]): Item[][] {
  return [items.slice(0, items.length >> 1), items.slice(items.length >> 1)];
}
