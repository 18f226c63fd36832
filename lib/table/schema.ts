import { z } from "zod";
import { fieldSchema } from "./data-type";
import type { Value } from "./table";

const valueSchema: z.ZodType<Value> = z.lazy(() =>
  z.union([
    z.null(),
    z.boolean(),
    z.string(),
    z.bigint(),
    // z.number() would refuse NaN and the infinities.
    z.custom<number>((value) => typeof value === "number"),
    z.instanceof(Uint8Array),
    z.array(valueSchema),
  ]),
);

export const tableSchema = z
  .object({ columns: z.array(fieldSchema.extend({ values: z.array(valueSchema) })), rowCount: z.int().min(0) })
  .refine(({ columns, rowCount }) => columns.every(({ values }) => values.length === rowCount));
