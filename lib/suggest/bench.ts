import type { Case } from "@/lib/case/case";
import { readCase } from "@/lib/case/read-case";
import type { Mutant } from "@/lib/mutation/mutant";
import { UserError } from "@/lib/problem/user-error";
import type { Table } from "@/lib/table/table";
import { type Sketch, writeCase } from "./sketch";

/** Gives a case's output, or why it cannot run. With a mutant, the view has that mistake. */
export type Compute = (spec: Case, mutant?: Mutant) => Table | UserError;

/** Runs sketches of cases. Each is written and read first, so what is tried is exactly what would be offered. */
export class Bench {
  private readonly specs = new WeakMap<Sketch, Case>();

  constructor(private readonly compute: Compute) {}

  run(sketch: Sketch, mutant?: Mutant): Table | UserError {
    const spec = this.specs.get(sketch) ?? readSuggested(writeCase(sketch));
    this.specs.set(sketch, spec);
    return this.compute(spec, mutant);
  }

  /** Throws if it cannot run. */
  output(sketch: Sketch): Table {
    const output = this.run(sketch);
    if (output instanceof UserError) throw output;
    return output;
  }
}

export function readSuggested(text: string): Case {
  const { case: spec, problems } = readCase("suggested.case.yaml", text, () => undefined);
  if (!spec) throw new UserError(problems[0]?.message ?? "The case cannot be read.");
  return spec;
}
