import { parseType } from "./parse";
import { printType, type Type } from "./type";

/** A type as `DataType.jsonValue()` gives it. Any text that Spark reads as a type will do for the string. */
export type TypeJson =
  | string
  | { type: "array"; elementType: TypeJson; containsNull: boolean }
  | { type: "map"; keyType: TypeJson; valueType: TypeJson; valueContainsNull: boolean }
  | {
      type: "struct";
      fields: { name: string; type: TypeJson; nullable: boolean; metadata?: Record<string, unknown> }[];
    };

export function typeFromJson(json: TypeJson): Type {
  if (typeof json === "string") return parseType(json);
  switch (json.type) {
    case "array":
      return { kind: "array", element: typeFromJson(json.elementType), containsNull: json.containsNull };
    case "map": {
      const [key, value] = [typeFromJson(json.keyType), typeFromJson(json.valueType)];
      return { kind: "map", key, value, containsNull: json.valueContainsNull };
    }
    case "struct":
      return { kind: "struct", fields: json.fields.map((field) => ({ ...field, type: typeFromJson(field.type) })) };
  }
}

export function typeToJson(type: Type): TypeJson {
  switch (type.kind) {
    case "array":
      return { type: "array", elementType: typeToJson(type.element), containsNull: type.containsNull };
    case "map": {
      const [keyType, valueType] = [typeToJson(type.key), typeToJson(type.value)];
      return { type: "map", keyType, valueType, valueContainsNull: type.containsNull };
    }
    case "struct": {
      const fields = type.fields.map(({ name, type, nullable, metadata }) => ({
        name,
        type: typeToJson(type),
        nullable,
        metadata,
      }));
      return { type: "struct", fields };
    }
    default:
      return printType(type);
  }
}
