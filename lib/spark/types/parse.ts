import { SparkError } from "../errors";
import * as T from "./type";

const NAMED = new Map<string, T.Type>(
  Object.entries({
    string: T.STRING,
    boolean: T.BOOLEAN,
    tinyint: T.TINYINT,
    byte: T.TINYINT,
    smallint: T.SMALLINT,
    short: T.SMALLINT,
    int: T.INT,
    integer: T.INT,
    bigint: T.BIGINT,
    long: T.BIGINT,
    float: T.FLOAT,
    real: T.FLOAT,
    double: T.DOUBLE,
    date: T.DATE,
    timestamp: T.TIMESTAMP,
    timestamp_ltz: T.TIMESTAMP,
    timestamp_ntz: T.TIMESTAMP_NTZ,
    binary: T.BINARY,
    void: T.VOID,
  }),
);

const TOKEN = /`(?:[^`]|``)*`|'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|[\p{L}\p{N}_]+|\S/gu;

/** Reads a type, such as `array<int>`, or a list of columns, such as `id int, name string`, which is a struct. */
export function parseType(text: string): T.Type {
  return NAMED.get(text) ?? new TypeReader(text).whole();
}

/** The interval type from one unit to another, if Spark has it. */
export function intervalType(from: string, to: string): T.DurationType | T.MonthsType | undefined {
  const span = <Unit extends string>(units: readonly Unit[]) => {
    const found = units.slice(units.indexOf(from as Unit), units.indexOf(to as Unit) + 1);
    return found[0] === from ? { from: from as Unit, to: to as Unit } : undefined;
  };
  const [dayTime, yearMonth] = [span(T.DAY_TIME_UNITS), span(T.YEAR_MONTH_UNITS)];
  return (dayTime && { kind: "duration", ...dayTime }) ?? (yearMonth && { kind: "months", ...yearMonth });
}

class TypeReader {
  private readonly tokens: string[];

  constructor(private readonly text: string) {
    this.tokens = text.match(TOKEN) ?? [];
  }

  whole(): T.Type {
    const [first = "", second = "("] = this.tokens;
    const isInterval = /^interval$/i.test(first) && /^(year|month|day|hour|minute|second)$/i.test(second);
    const type = "(<".includes(second) || isInterval ? this.type() : this.fields();
    if (this.tokens.length > 0) throw this.error();
    return type;
  }

  private type(): T.Type {
    const name = this.next().toLowerCase();
    switch (name) {
      case "array":
        return this.between("<", ">", () => T.arrayOf(this.type()));
      case "map":
        return this.between("<", ">", () =>
          T.mapOf(
            this.type(),
            this.between(",", undefined, () => this.type()),
          ),
        );
      case "struct":
        return this.between("<", ">", () => this.fields());
      case "decimal":
      case "dec":
      case "numeric":
        return this.tokens[0] === "(" ? this.between("(", ")", () => this.decimal()) : T.decimal(10, 0);
      case "char":
      case "character":
      case "varchar":
        this.between("(", ")", () => this.next());
        return T.STRING;
      case "interval":
        return this.interval();
      default:
        return NAMED.get(name) ?? this.fail(`"${name}" is not one of Spark's types.`);
    }
  }

  private decimal(): T.Type {
    const [precision, scale] = [Number(this.next()), this.skip(",") ? Number(this.next()) : 0];
    if (precision >= 1 && precision <= T.MAX_PRECISION && scale <= precision) return T.decimal(precision, scale);
    return this.fail("A decimal has 1 to 38 digits, and no more than that after the point.");
  }

  private interval(): T.Type {
    if (!/^[a-z]/i.test(this.tokens[0] ?? "")) return T.CALENDAR;
    const from = this.next().toLowerCase();
    return intervalType(from, this.skip("to") ? this.next().toLowerCase() : from) ?? this.fail();
  }

  private fields(): T.StructType {
    const fields: T.StructField[] = [];
    do {
      const name = this.next().replace(/^`(.*)`$/s, (_, inner: string) => inner.replaceAll("``", "`"));
      this.skip(":");
      const type = this.type();
      const nullable = !(this.skip("not") && this.skip("null"));
      fields.push({ name, type, nullable, ...(this.skip("comment") && { metadata: { comment: this.comment() } }) });
    } while (this.skip(","));
    return { kind: "struct", fields };
  }

  private comment(): string {
    return this.next().slice(1, -1);
  }

  private between<Inner>(open: string, close: string | undefined, read: () => Inner): Inner {
    if (!this.skip(open)) this.fail();
    const inner = read();
    if (close && !this.skip(close)) this.fail();
    return inner;
  }

  private next(): string {
    return this.tokens.shift() ?? this.fail();
  }

  private skip(token: string): boolean {
    return this.tokens[0]?.toLowerCase() === token && this.tokens.shift() !== undefined;
  }

  private fail(reason?: string): never {
    throw this.error(reason);
  }

  private error(reason = `"${this.text}" is not a type.`): SparkError {
    const remedy = "Write one like bigint, decimal(10,2), array<string> or struct<id:int>.";
    return new SparkError("ParseException", `${reason} ${remedy}`, "PARSE_SYNTAX_ERROR");
  }
}
