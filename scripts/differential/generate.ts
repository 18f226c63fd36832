import { ANY_KIND, FAMILIES, FORMS } from "./forms";
import { CLAUSES, QUERIES } from "./query-forms";
import { CONSTANTS, columnsOf, literalsOf } from "./values";

/** An expression over the table `t`, or a whole query. */
export interface Sample {
  sql: string;
  /** The expressions directly inside it. */
  parts: Sample[];
}

const QUERY_SHARE = 0.2;
const DEEPEST = 3;
/** How often an argument is of another kind than its place asks for, which makes Spark coerce it or object. */
const STRAY_SHARE = 0.07;

/** A larger count gives the same samples first. */
export function generate(seed: number, count: number): Sample[] {
  const generator = new Generator(seed);
  const samples = new Map<string, Sample>();
  while (samples.size < count) {
    const sample = generator.sample();
    samples.set(sample.sql, sample);
  }
  return [...samples.values()];
}

export function isQuery(sql: string): boolean {
  return /^(SELECT|WITH) /.test(sql);
}

/** The sample and all that is inside it, shortest first. */
export function partsOf(sample: Sample): Sample[] {
  return [...sample.parts.flatMap(partsOf), sample].sort((a, b) => a.sql.length - b.sql.length);
}

class Generator {
  constructor(private state: number) {}

  sample(): Sample {
    if (this.random() < QUERY_SHARE) return this.fill(this.pick(QUERIES), 1, "ordered");
    return this.compound(this.narrow("any"), 1 + Math.floor(this.random() * DEEPEST));
  }

  private compound(kind: string, depth: number): Sample {
    if (this.random() < 0.12) return this.fill(this.pick(ANY_KIND), depth - 1, kind);
    const forms = FORMS[kind];
    return forms ? this.fill(this.pick(forms), depth - 1, "ordered") : this.leaf(kind);
  }

  private leaf(kind: string): Sample {
    const [columns, chance] = [columnsOf(kind), this.random()];
    if (chance < 0.02) return { sql: "NULL", parts: [] };
    return { sql: this.pick(chance < 0.7 && columns.length > 0 ? columns : literalsOf(kind)), parts: [] };
  }

  private fill(form: string, depth: number, kindOfT: string): Sample {
    const shared = this.narrow(kindOfT);
    const parts: Sample[] = [];
    const sql = form.replace(/\{([^{}]+)\}/g, (_, hole: string) => {
      const words = hole.includes("|") ? hole.split("|") : CONSTANTS[hole];
      if (words) return this.pick(words);
      const clauses = CLAUSES[hole];
      const part = clauses
        ? this.fill(this.pick(clauses), depth, "ordered")
        : this.argument(hole === "T" ? shared : hole, depth);
      parts.push(...(clauses ? part.parts : [part]));
      return part.sql;
    });
    return { sql, parts };
  }

  private argument(wanted: string, depth: number): Sample {
    // A `small` is a count or a length, and a large one would fill the memory.
    if (wanted === "small") return this.leaf(wanted);
    const kind = this.narrow(this.random() < STRAY_SHARE ? "scalar" : wanted);
    return depth > 0 && this.random() < 0.6 ? this.compound(kind, depth) : this.leaf(kind);
  }

  private narrow(kind: string): string {
    const members = FAMILIES[kind];
    return members ? this.narrow(this.pick(members)) : kind;
  }

  private pick(choices: readonly string[]): string {
    const choice = choices[Math.floor(this.random() * choices.length)];
    if (choice === undefined) throw new Error("A form names a kind that has no values.");
    return choice;
  }

  /** A counter, scrambled by Murmur3's finaliser. */
  private random(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }
}
