import type { DataType, Field, ScalarKind } from "@/lib/table/data-type";

// How DuckDB spells names, text and types. Users' text reaches SQL through these functions only.

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** DuckDB's parser stops at a NUL character, so that one is spelled as a call. */
export function quoteText(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  return text.includes("\0") ? `(${quoted.replaceAll("\0", "' || chr(0) || '")})` : quoted;
}

/** Spark allows repeated and empty names, and pandas names that differ only in case. DuckDB allows none of them. */
export function columnNames(fields: readonly Pick<Field, "name">[]): string[] {
  const taken = new Set<string>();
  return fields.map((field, index) => {
    let name = field.name.replaceAll("\0", "");
    while (name === "" || taken.has(name.toLowerCase())) name = `${name}_${index}`;
    taken.add(name.toLowerCase());
    return name;
  });
}

const SCALAR_NAMES: Record<ScalarKind, string> = {
  string: "VARCHAR",
  bool: "BOOLEAN",
  int8: "TINYINT",
  int16: "SMALLINT",
  int32: "INTEGER",
  int64: "BIGINT",
  float32: "FLOAT",
  float64: "DOUBLE",
  // Always UTC. This build has no ICU, so TIMESTAMPTZ has no arithmetic.
  timestamp: "TIMESTAMP",
  date: "DATE",
  // Microseconds. An INTERVAL keeps days and months apart, which a duration does not.
  duration: "BIGINT",
  binary: "BLOB",
  // What DuckDB makes of a bare NULL when it stores one.
  void: "INTEGER",
};

export function typeName(type: DataType): string {
  switch (type.kind) {
    case "decimal":
      return `DECIMAL(${type.precision}, ${type.scale})`;
    case "array":
      return `${typeName(type.element)}[]`;
    case "map":
      return `MAP(${typeName(type.key)}, ${typeName(type.value)})`;
    case "struct":
      return `STRUCT(${withColumnNames(type.fields)
        .map((field) => `${quoteName(field.name)} ${typeName(field.type)}`)
        .join(", ")})`;
    default:
      return SCALAR_NAMES[type.kind];
  }
}

/** The fields under the names that SQL knows them by. */
export function withColumnNames<F extends Pick<Field, "name">>(fields: readonly F[]): F[] {
  const names = columnNames(fields);
  return fields.map((field, index) => ({ ...field, name: names[index] ?? field.name }));
}
