// The values that expressions are built on. Each is the text of a Spark SQL literal.

const words = (text: string) => text.split(" ");
const quoted = (...texts: string[]) => texts.map((text) => `'${text}'`);
const typedAs = (type: string, ...texts: string[]) => texts.map((text) => `CAST('${text}' AS ${type})`);

interface Column {
  kind: string;
  type: string;
  values: string[];
}

const column = (kind: string, type: string, values: string[]): Column => ({
  kind,
  type,
  values: [...values, `CAST(NULL AS ${type})`],
});
const scalar = (kind: string, type: string, texts: string) => column(kind, type, typedAs(type, ...texts.split("|")));

const COLUMNS: Record<string, Column> = {
  b: column("boolean", "boolean", words("true false true")),
  n: column("small", "int", words("0 1 2 3 -1 -2 5")),
  i8: column("whole", "tinyint", words("0Y 1Y -1Y 127Y -128Y 7Y")),
  i16: column("whole", "smallint", words("0S 2S -3S 32767S -32768S 255S 1000S")),
  i32: column("whole", "int", words("0 1 -1 7 -15 25 100 2147483647 -2147483648 86400 20240229")),
  i64: column("whole", "bigint", [
    ...words("0L 3L -1L 45L 1709251200L 4294967296L -3000000000L 9007199254740993L"),
    ...words("9223372036854775807L -9223372036854775808L"),
  ]),
  f32: scalar("float", "float", "0|-0.0|0.1|1.5|-2.5|16777216|3.4028235E38|NaN|Infinity"),
  f64: scalar(
    "float",
    "double",
    "0|-0.0|0.1|2.5|-0.5|1234.5678|1e-7|1e10|-1.7976931348623157E308|NaN|Infinity|-Infinity",
  ),
  price: scalar("decimal", "decimal(10,2)", "0|1|-0.05|2.5|19.99|-3.35|99999999.99"),
  rate: scalar("decimal", "decimal(5,5)", "0|0.5|-0.00001|0.99999|0.125"),
  wide: scalar(
    "decimal",
    "decimal(38,10)",
    "0|1.5|-0.0000000001|3.1415926536|9999999999999999999999999999.9999999999|-7",
  ),
  units: scalar("decimal", "decimal(20,0)", "0|12|-5|18446744073709551616|2147483648"),
  s: column("string", "string", [
    ...quoted("", " ", "a", "abc", "  padded ", "Hello wORLD", "a,b,,c", "straße É", "日本語😀"),
    ...quoted("50%_x", "a\\tb\\n", "k:1,j:2"),
  ]),
  digits: column(
    "numeral",
    "string",
    quoted("0", "42", " 17 ", "-2.5", "1e3", "3000000000", "+7", ".5", "1d", "NaN", "-inf", "true"),
  ),
  written: column("moment", "string", [
    ...quoted("2024-02-29", "2023-02-29", "2024-3-5", "2024", "2024-01-31 23:59:59.999999", " 2024-12-31 "),
    ...quoted("2024-03-01T12:00:00+02:00", "1969-12-31T23:59:59Z", "03/15/2024", "2024-03-10 02:30"),
  ]),
  doc: column("json", "string", [
    ...quoted('{"a":1,"b":"x","c":[1,2.50,null]}', '{"a":"7","b":{"a":true}}', '{"a":null}', '{"a":1.5e2,"b":"é"}'),
    ...quoted('[{"a":1},{"a":2}]', "[]", "{}", "{broken", "3"),
  ]),
  dt: column(
    "date",
    "date",
    words("2024-02-29 2023-02-28 2024-01-31 2024-12-30 2021-01-03 1970-01-01 1969-12-31 1900-03-01 2000-04-30").map(
      (text) => `DATE'${text}'`,
    ),
  ),
  ts: column(
    "timestamp",
    "timestamp",
    [
      ...["2024-02-29 00:00:00", "2024-01-31 23:59:59.999999", "1969-12-31 23:59:59.5", "1970-01-01 00:00:00"],
      ...["2024-03-10 02:30:00", "2024-11-03 01:30:00.000001", "2023-12-31 12:05:09.12", "2038-01-19 03:14:08"],
    ].map((text) => `TIMESTAMP'${text}'`),
  ),
  local: scalar("timestamp", "timestamp_ntz", "2024-02-29 13:00:00.25|1965-06-30 00:00:00|2023-03-31 23:00:00"),
  bytes: column("binary", "binary", words("X'' X'00' X'616263' X'C3A9' X'3132'")),
  ints: column("wholes", "array<int>", [
    ...["array(3, 1, 2)", "array(1, NULL, 1, -5)", "array(0)", "array(2147483647, 1)"],
    ...["CAST(array() AS array<int>)", "array(CAST(NULL AS int))"],
  ]),
  reals: column("floats", "array<double>", [
    ...["array(1.5D, -2D, 1.5D)", "array(double('NaN'), 1D, NULL, double('NaN'))", "array(0D, double('-0.0'))"],
    ...["array(double('Infinity'))", "CAST(array() AS array<double>)"],
  ]),
  tags: column("strings", "array<string>", [
    ...["array('b', 'a', 'b')", "array('', NULL, 'É')", "array('1', ' 2')", "CAST(array() AS array<string>)"],
  ]),
  attrs: column("map", "map<string,int>", [
    ...["map('a', 1, 'b', 2)", "map('b', CAST(NULL AS int))", "map('z', -3, '', 0)", "CAST(map() AS map<string,int>)"],
  ]),
  rec: column("struct", "struct<a:int,b:string>", [
    ...["named_struct('a', 1, 'b', 'x')", "named_struct('a', CAST(NULL AS int), 'b', '')"],
    ...["named_struct('a', 1, 'b', CAST(NULL AS string))", "named_struct('a', -2, 'b', 'É')"],
  ]),
};

const ROWS = 14;

/** Each column goes round its values. Their numbers differ, so the values meet in many ways. */
export const TABLE = `SELECT * FROM VALUES ${Array.from({ length: ROWS }, (_, id) => {
  const cells = Object.values(COLUMNS).map(({ values }, shift) => values[(id + shift) % values.length]);
  return `(${id}, ${cells.join(", ")})`;
}).join(", ")} AS t(id, ${Object.keys(COLUMNS).join(", ")})`;

export function columnsOf(kind: string): string[] {
  return Object.keys(COLUMNS).filter((name) => COLUMNS[name]?.kind === kind);
}

export function literalsOf(kind: string): string[] {
  return [...columnsOf(kind).flatMap((name) => COLUMNS[name]?.values ?? []), ...(LITERALS[kind] ?? [])];
}

const LITERALS: Record<string, string[]> = {
  decimal: words("0.5 1.0 -2.50 0.001 100.125 12345678901234567890.123"),
  interval: ["1 DAY", "-36 HOURS", "'1 02:03:04.5' DAY TO SECOND", "90 MINUTES", "1 MICROSECOND"].map(
    (text) => `INTERVAL ${text}`,
  ),
};

/** Arguments that are written out, because they are constants or in a little language. */
export const CONSTANTS: Record<string, string[]> = {
  places: words("0 1 2 3 -1 -2 8"),
  months: ["1 MONTH", "-13 MONTHS", "1 YEAR"].map((text) => `INTERVAL ${text}`),
  wholeType: words("tinyint smallint int bigint"),
  decimalType: words("decimal(10,2) decimal(5,0) decimal(38,18) decimal(3,3) decimal(20,4)"),
  pattern: quoted(
    "a",
    "^a.*",
    "(\\\\w)(\\\\w)",
    "[0-9]+",
    "\\\\s+",
    ",",
    "",
    "(?i)(h|É)",
    "(b)?c$",
    ".",
    "\\\\b",
    "(a*)",
  ),
  like: quoted("%", "a%", "_", "%b%", "50\\\\%%", "%\\\\_x", "", "h%D", "___"),
  format: quoted(
    ...["yyyy-MM-dd", "yyyy-MM-dd HH:mm:ss", "MM/dd/yyyy", "yyyyMMdd", "yyyy", "yyyy-M-d", "yyyy-MM-dd HH:mm"],
    ...["yyyy-MM-dd HH:mm:ss.SSSSSS", "d MMM yy h:mm a"],
  ),
  shownFormat: quoted("E EEEE", "D Q", "MMMM", "HH:mm:ss.SSS", "XXX Z", "k K"),
  picture: quoted("999", "S9,999.99", "$000D0MI", "99.9PR"),
  zone: quoted("UTC", "America/New_York", "Asia/Kolkata", "+02:00", "Europe/London", "Australia/Lord_Howe"),
  unit: words("YEAR QUARTER MONTH WEEK DAY HOUR MINUTE SECOND MILLISECOND MICROSECOND"),
  url: quoted(
    ...["https://u:p@example.com:8/a/b?a=1&b=%20#top", "http://example.com", "/a?b=", "mailto:a@example.com"],
    ...["http://a b/", "http://under_score.example/x", "//example.com?a"],
  ),
  path: quoted("$", "$.a", "$.b", "$.b.a", "$.c[1]", "$.c[*]", "$[0].a", "$[*].a"),
  frame: [
    ...["", "ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING", "ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING"],
    ...["ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING", "ROWS BETWEEN 2 FOLLOWING AND 3 FOLLOWING"],
  ],
  direction: ["ASC", "DESC", "ASC NULLS LAST", "DESC NULLS FIRST"],
};
