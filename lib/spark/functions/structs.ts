import { sameName } from "../analyse/frame";
import { invalid, mismatch } from "../errors";
import { structSql } from "../sql";
import { fieldsOf, type Named, type Typed, typed, unlessNull } from "../typed";
import { STRING, type StructType, structOf } from "../types/type";
import { define, type Functions, internal } from "./definition";
import { ANY, constant, many, STRUCT } from "./parameters";

type Field = Typed & { name: string };

export function structFrom(fields: readonly Field[]): Typed<StructType> {
  if (fields.length === 0) throw mismatch("A struct cannot be without fields here. Give it one.");
  const type = structOf(fields);
  return typed(type, structSql(type, fields), false);
}

function edited(struct: Typed<StructType>, edit: (fields: Field[]) => Field[]): Typed {
  const rebuilt = (from: Typed<StructType>) =>
    structFrom(
      edit(
        fieldsOf({ ...from, nullable: false }).map((field, index) => ({
          ...field,
          name: from.type.fields[index]?.name ?? "",
        })),
      ),
    );
  return typed(
    rebuilt(struct).type,
    unlessNull(struct, (shared) => rebuilt(shared).sql),
    struct.nullable,
  );
}

function labelled(values: readonly Named[]): Field[] {
  return values.map((value, index) => ({ ...value, name: value.label ?? value.field ?? `col${index + 1}` }));
}

export const STRUCTS: Functions = {
  "(a, b)": internal(
    define([many(ANY)], (values) => {
      const names = labelled(values).map(({ name }, index) => `${name}, ${values[index]?.name}`);
      return { ...structFrom(labelled(values)), name: `named_struct(${names.join(", ")})` };
    }),
  ),
  struct: define([many(ANY, 0)], (values) => structFrom(labelled(values))),
  named_struct: define([many(ANY, 2)], (args) => {
    const fields = args.flatMap(({ value: name, type }, index) => {
      const value = args[index + 1];
      if (index % 2 === 1) return [];
      if (value && type.kind === "string" && typeof name === "string") return { ...value, name };
      throw invalid(
        "WRONG_NUM_ARGS",
        "named_struct takes names and values in turn. Write each name as a constant string.",
      );
    });
    return structFrom(fields);
  }),
  "with field": internal(
    define([STRUCT, constant(STRING), ANY], (struct, { value: given }, value) => {
      const field = { ...value, name: given ?? "" };
      const isIt = ({ name }: Field) => sameName(name, field.name);
      const made = edited(struct, (fields) =>
        fields.some(isIt) ? fields.map((old) => (isIt(old) ? field : old)) : [...fields, field],
      );
      return { ...made, name: `update_fields(${struct.name}, WithField(${value.name}))` };
    }),
  ),
  "drop field": internal(
    define([STRUCT, constant(STRING)], (struct, { value }) => ({
      ...edited(struct, (fields) => fields.filter(({ name }) => !sameName(name, value ?? ""))),
      name: `update_fields(${struct.name}, dropfield())`,
    })),
  ),
};
