import {
  BOOL,
  type DataType,
  type Field,
  FLOAT64,
  INT32,
  INT64,
  STRING,
  sameType,
  TIMESTAMP,
} from "@/lib/table/data-type";

const TYPES: DataType[] = [FLOAT64, INT64, STRING, TIMESTAMP, BOOL, INT32, { kind: "date" }];

/** A view's inputs, as far as their columns have been found. */
export interface Draft {
  inputs: { name: string; fields: Field[] }[];
  /** The columns whose types nothing declares. */
  guessed: string[];
}

/** One for each name. */
export function fieldsOfDraft({ inputs }: Draft): Field[] {
  return [...new Map(inputs.flatMap(({ fields }) => fields).map((field) => [field.name, field])).values()];
}

/** With that type for the column in every input. */
export function retyped<Own extends Draft>(draft: Own, name: string, type: DataType): Own {
  const inputs = draft.inputs.map((input) => ({
    ...input,
    fields: input.fields.map((field) => (field.name === name ? { name, type } : field)),
  }));
  return { ...draft, inputs, guessed: [...draft.guessed, name] };
}

/** Each way to give one of these columns another type. */
export function retypings<Own extends Draft>(draft: Own, fields: readonly Field[]): Own[] {
  return fields.flatMap(({ name, type }) =>
    TYPES.filter((other) => !sameType(other, type)).map((other) => retyped(draft, name, other)),
  );
}
