import { firstFree } from "@/lib/table/text";
import { isPythonName, type Use } from "./python-text";

const SUPPORT_NAMES = "Float32 Table assert_rows at fails_with on_rift read script spark_session".split(" ");

/** Where each name that a test may use comes from, in the groups of its imports. `""` is `import name`. */
const originsWith = (support: string): Record<string, string>[] => [
  { logging: "", date: "datetime", timedelta: "datetime", Decimal: "decimal" },
  { pytest: "", GlueContext: "awsglue.context", MockContext: "tecton" },
  Object.fromEntries(SUPPORT_NAMES.map((name) => [name, support])),
];
const LOCALS = ["spark", "output", "request", "inputs", "float", "zip", "repo_fixture", "tecton_pytest_spark_session"];

/** The names of one test file: what it imports, the fixtures that it asks for, and its tables. */
export class Scope {
  readonly fixtures = new Set<string>();
  /** The test's first lines. */
  readonly setUp = new Set<string>();
  private readonly used = new Set<string>();
  private readonly ownImports: string[] = [];
  private readonly origins: Record<string, string>[];
  private readonly taken: Set<string>;

  constructor(supportModule: string) {
    this.origins = originsWith(supportModule);
    this.taken = new Set([...this.origins.flatMap(Object.keys), ...LOCALS]);
  }

  readonly use: Use = (name) => {
    this.used.add(name);
    return name;
  };

  /** A name that nothing else in the file has. */
  claim(wanted: string): string {
    const plain = wanted.replace(/\W+/g, "_");
    const name = firstFree(isPythonName(plain) ? plain : `_${plain}`, (each) => this.taken.has(each));
    this.taken.add(name);
    return name;
  }

  importFromProject(module: string, name: string): string {
    // pytest would take it for a test.
    const local = this.claim(/^test/i.test(name) ? `the_${name}` : name);
    this.ownImports.push(`from ${module} import ${name}${local === name ? "" : ` as ${local}`}`);
    return local;
  }

  fixture(name: string): string {
    this.fixtures.add(name);
    return name;
  }

  spark(session: string): string {
    this.setUp.add(`spark = ${session}`);
    return "spark";
  }

  imports(): string {
    const groups = this.origins.map((origins) => {
      const wanted = Object.entries(origins).filter(([name]) => this.used.has(name));
      return [...new Set(wanted.map(([, module]) => module))].map((module) => {
        const names = wanted.flatMap(([name, from]) => (from === module ? name : [])).join(", ");
        return module === "" ? `import ${names}` : `from ${module} import ${names}`;
      });
    });
    return [...groups, this.ownImports].flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n");
  }
}
