import type { Value } from "@/lib/table/table";
import { mismatch, refusal } from "../errors";
import { onHost, onHostWithNulls } from "../host/door";
import { jsonToValue } from "../json/convert";
import { inferJsonType } from "../json/infer";
import { jsonAtPath } from "../json/path";
import { isKind, readJson } from "../json/read";
import { type JsonOptions, valueToJson, writeJson } from "../json/write";
import { literal } from "../typed";
import { typeFromJson } from "../types/json";
import * as T from "../types/type";
import { define, type Functions, generator, hosted, nullable, printed } from "./definition";
import { constant, exactly, MAP, many, maybe, oneOf } from "./parameters";

const TEXT = exactly(T.STRING);
const TYPED_TEXT = oneOf("a string", ({ kind }) => kind === "string");
const OPTIONS = maybe(constant(MAP));
const NESTED = oneOf("a struct, an array or a map", T.isNested);

function jsonOptions(entries: readonly (readonly Value[])[]): JsonOptions {
  const options = entries.map(([name, value]) => [String(name).toLowerCase(), String(value)] as const);
  const unknown = options.find(
    ([name]) => !["timestampformat", "dateformat", "ignorenullfields", "mode"].includes(name),
  );
  if (unknown)
    throw refusal(
      `The JSON option "${unknown[0]}"`,
      "Use only timestampFormat, dateFormat, ignoreNullFields and mode.",
    );
  return Object.fromEntries(options);
}

/** Any part of what is read may be missing, whatever the schema says. */
export function typeToRead(schema: string | null): T.Type {
  const type = typeFromJson(schema?.startsWith("{") ? JSON.parse(schema) : String(schema));
  if (type.kind === "struct" && type.fields.some(({ name }) => name === "_corrupt_record"))
    throw refusal("The column _corrupt_record", "Use the mode FAILFAST, or look for NULLs.");
  return T.allNullable(type);
}

function typeInSql(type: T.Type): string {
  if (type.kind === "array") return `ARRAY<${typeInSql(type.element)}>`;
  if (type.kind !== "struct") return T.printType(type).toUpperCase();
  const quote = (name: string) =>
    /^\w+$/.test(name) && !/^\d+$/.test(name) ? name : `\`${name.replaceAll("`", "``")}\``;
  return `STRUCT<${type.fields.map((field) => `${quote(field.name)}: ${typeInSql(field.type)}`).join(", ")}>`;
}

const ofFirst = ([value]: string[], name: string) => `${name}(${value})`;

export const JSON_FUNCTIONS: Functions = {
  get_json_object: nullable(hosted([TEXT, TEXT], T.STRING, jsonAtPath)),
  from_json: printed(
    ofFirst,
    define([TEXT, constant(T.STRING), OPTIONS], (text, { value: schema }, given) => {
      const type = typeToRead(schema);
      if (!T.isNested(type) || (type.kind === "map" && type.key.kind !== "string")) {
        throw mismatch(`from_json cannot give ${T.printType(type)}. Use a struct, an array, or a map from strings.`);
      }
      const options = jsonOptions(given?.value ?? []);
      const read = onHost(`from_json${JSON.stringify(options)}`, [text], type, (json: string) =>
        jsonToValue(json, type, options),
      );
      return { ...read, nullable: true, name: type.kind === "map" ? "entries" : undefined };
    }),
  ),
  to_json: printed(
    ofFirst,
    define([NESTED, OPTIONS], (value, given) => {
      const options = jsonOptions(given?.value ?? []);
      return {
        ...onHost(`to_json${JSON.stringify(options)}`, [value], T.STRING, (item: Value) =>
          valueToJson(item, value.type, options),
        ),
        nullable: true,
      };
    }),
  ),
  schema_of_json: define([constant(T.STRING)], ({ value }) => {
    const json = readJson(value ?? "", "schema");
    if (json === undefined) throw mismatch(`${value} is not JSON. Give schema_of_json an example of your data.`);
    return literal(typeInSql(inferJsonType([json])), T.STRING);
  }),
  json_array_length: nullable(
    hosted([TEXT], T.INT, (text) => {
      const json = readJson(text, "path");
      return isKind(json, "array") ? json.items.length : undefined;
    }),
  ),
  json_object_keys: nullable(
    hosted([TEXT], T.arrayOf(T.STRING), (text) => {
      const json = readJson(text, "path");
      return isKind(json, "object") ? json.entries.map(([key]) => key) : undefined;
    }),
  ),
  json_tuple: generator([TYPED_TEXT, many(TYPED_TEXT)], (text, keys) => {
    const row = T.structOf(keys.map((_, index) => ({ name: `c${index}`, type: T.STRING })));
    return onHostWithNulls(
      "json_tuple",
      [text, ...keys],
      T.arrayOf(row),
      (source: string | null, ...names: string[]) => {
        const json = readJson(source ?? "", "path");
        const entries = new Map(isKind(json, "object") ? json.entries.filter(([, item]) => item !== null) : []);
        return [
          names
            .map((name) => entries.get(name) ?? null)
            .map((item) => (item === null || typeof item === "string" ? item : writeJson(item))),
        ];
      },
    );
  }),
};
