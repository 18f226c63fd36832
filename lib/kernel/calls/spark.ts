import { z } from "zod";
import { findColumn, unresolved } from "@/lib/spark/analyse/names";
import { toText } from "@/lib/spark/casts/to-text";
import { inferRecordType } from "@/lib/spark/json/infer";
import type { Plan } from "@/lib/spark/plan";
import { Session } from "@/lib/spark/session";
import { setNow } from "@/lib/spark/time/now";
import { withSettings } from "@/lib/spark/time/settings";
import { findZone } from "@/lib/spark/time/zones";
import { typeToJson } from "@/lib/spark/types/json";
import { parseType } from "@/lib/spark/types/parse";
import type { ExtensibleDatabase } from "@/lib/sql/database";
import { type AskPython, type HostCalls, hostCall } from "../python/bridge";
import { toWire, wireTableSchema } from "../python/wire";

// What lib/python/pyspark calls. A DataFrame is known by the number of its frame.

const frame = z.int();
/** A deep one comes as text. */
const plan = z
  .custom<Plan | string>()
  .transform((given): Plan => (typeof given === "string" ? JSON.parse(given) : given));
const now = z.string().transform(BigInt);
const saved = z.record(z.string(), z.string());
const settings = z.object({ zone: z.string(), isParserCorrected: z.boolean() });

export function sparkCalls(database: ExtensibleDatabase, ask: AskPython): HostCalls {
  const session = new Session(database, (id, input) => {
    const { columns } = ask("spark.udf", { id, table: toWire(input) }, wireTableSchema);
    return columns[0]?.values ?? [];
  });
  return {
    "spark.analyse": hostCall(z.object({ plan, released: z.array(frame), now, settings }), (input) => {
      for (const id of input.released) session.release(id);
      setNow(input.now);
      return withSettings(input.settings, () => session.analyse(input.plan));
    }),
    "spark.schema": hostCall(frame, (id) => typeToJson({ kind: "struct", fields: session.columns(id) })),
    "spark.names": hostCall(frame, (id) => session.columns(id).map(({ name, id }) => [name, id])),
    "spark.resolve": hostCall(z.object({ frame, parts: z.array(z.string()) }), ({ frame, parts }) => {
      const { columns, hidden } = session.frame(frame);
      const match = findColumn(parts, { columns, hidden: hidden.filter((column) => column.isMergedKey) });
      if (!match) throw unresolved(parts, columns);
      return { id: match.attribute.id, path: match.path };
    }),
    "spark.materialize": hostCall(z.object({ frame, label: z.string(), now, saved }), (input) => {
      setNow(input.now);
      return session.materialize(input.frame, input.label, input.saved);
    }),
    "spark.cells": hostCall(z.object({ frame, now, settings, saved }), (input) => {
      setNow(input.now);
      const { relation } = session.materialize(input.frame, "shown", input.saved);
      const { columns } = database.read(relation);
      database.drop(relation.name);
      const types = session.columns(input.frame).map(({ type }) => type);
      return withSettings(input.settings, () =>
        types.map((type, at) => columns[at]?.values.map((value) => toText(value, type, "show"))),
      );
    }),
    "spark.inferJson": hostCall(z.array(z.string()), (texts) => typeToJson(inferRecordType(texts))),
    "spark.isZone": hostCall(z.string(), (name) => findZone(name) !== undefined),
    "spark.type": hostCall(z.string(), (text) => typeToJson(parseType(text))),
  };
}
