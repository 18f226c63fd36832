export type Mode = "spark_sql" | "pyspark" | "pandas" | "python";

export interface Choices {
  name: string;
  /** Undefined for a view without a function. */
  mode: Mode | undefined;
  /** Whether to write for SDK 0.6 to 0.9. A newer spelling there would change which SDK the project is taken to use. */
  isOlder: boolean;
}

/** A view that stands alone, with a source and an entity of its own, and a case whose values follow from arithmetic. */
export interface Template {
  label: string;
  summary: string;
  /** The view's function in each language, unindented. */
  bodies: Partial<Record<Mode, string>>;
  needsCurrentSdk?: boolean;
  /** The file, without its imports. `body` is indented. */
  code(choices: Choices, body: string): string;
  /** The case, without its `format` and `view`. */
  case(name: string): string;
}
