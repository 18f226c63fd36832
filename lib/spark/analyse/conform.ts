import { invalid } from "../errors";
import { stored } from "../functions/conversions";
import { sql, structSql } from "../sql";
import { eachElement, entriesOf, fieldOf, literal, type Typed, typed, unlessNull } from "../typed";
import { tightest } from "../types/coercion";
import * as T from "../types/type";
import { type Attribute, type Frame, sameName, showing } from "./frame";
import { Layers } from "./layers";

// `DataFrame.to`: columns and fields are found by name, and take the schema's order, spelling and types.

export function conform(input: Frame, schema: T.StructType): Frame {
  const layers = new Layers();
  const columns = schema.fields.map((field): Attribute => {
    const source = sourceOf(field, input.columns, field.name);
    const value = source ? conformed(source, field, field.name) : literal(null, field.type);
    const metadata = { ...source?.metadata, ...field.metadata };
    if (value === source) return { ...source, name: field.name, metadata };
    return layers.add(field.name, { ...value, metadata });
  });
  return showing(input, columns, layers.over(input.sql));
}

/** Nothing, if it is missing and may be NULL. */
function sourceOf<Field extends T.StructField>(wanted: T.StructField, given: Field[], path: string): Field | undefined {
  const found = given.filter(({ name }) => sameName(name, wanted.name));
  if (found.length > 1) throw invalid("AMBIGUOUS_COLUMN_OR_FIELD", `"${path}" is there more than once. Rename one.`);
  if (found.length === 1 || wanted.nullable) return found[0];
  throw invalid("UNRESOLVED_COLUMN", `"${path}" is missing, and the schema lets it hold no NULL. Add it.`);
}

function conformed(value: Typed, { type, nullable }: Pick<T.StructField, "type" | "nullable">, path: string): Typed {
  if (value.nullable && !nullable)
    throw invalid("NULLABLE_COLUMN_OR_FIELD", `"${path}" may be NULL, and the schema forbids that. Use coalesce.`);
  const from = value.type;
  if (from.kind === "struct" && type.kind === "struct") return conformedStruct({ ...value, type: from }, type, path);
  if (from.kind === "array" && type.kind === "array") return conformedArray({ ...value, type: from }, type, path);
  if (from.kind === "map" && type.kind === "map") {
    const entries = conformedArray(entriesOf({ ...value, type: from }), T.arrayOf(T.entryOf(type)), path);
    const [key, item] = (entries.type.element as T.StructType).fields as [T.StructField, T.StructField];
    return typed(T.mapOf(key.type, item.type, item.nullable), sql`map_from_entries(${entries})`, value.nullable);
  }
  return T.sameType(from, type) ? value : stored({ ...value, name: path }, type);
}

function conformedArray(array: Typed<T.ArrayType>, wanted: T.ArrayType, path: string): Typed<T.ArrayType> {
  let type = wanted;
  const text = eachElement(array, (element) => {
    const item = conformed(element, { type: wanted.element, nullable: wanted.containsNull }, `${path}.element`);
    type = T.arrayOf(item.type, item.nullable);
    return item;
  });
  return typed(type, text, array.nullable);
}

function conformedStruct(struct: Typed<T.StructType>, wanted: T.StructType, path: string): Typed {
  let type: T.Type = wanted;
  const text = unlessNull(struct, (present) => {
    const fields = wanted.fields.map((field) => {
      const inner = `${path}.${field.name}`;
      const source = sourceOf(field, struct.type.fields, inner);
      const given = source && fieldOf({ ...present, nullable: false }, struct.type.fields.indexOf(source));
      return { ...field, ...(given ? conformed(given, field, inner) : literal(null, field.type)) };
    });
    // Where the struct may be NULL, Spark merges what it builds with a NULL of the schema's type.
    const built: T.Type = {
      kind: "struct",
      fields: fields.map(({ name, type, nullable, metadata }) => ({ name, type, nullable, metadata })),
    };
    type = (struct.nullable && tightest(wanted, built)) || built;
    return structSql(wanted, fields);
  });
  return typed(type, text, struct.nullable);
}
