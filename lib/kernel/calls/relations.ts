import { z } from "zod";
import { type Database, relationSchema } from "@/lib/sql/database";
import { type HostCalls, hostCall } from "../python/bridge";
import { toWire, wireTableSchema } from "../python/wire";

export function relationCalls(database: Database): HostCalls {
  return {
    "relation.load": hostCall(z.object({ table: wireTableSchema, label: z.string() }), ({ table, label }) =>
      database.load(table, label),
    ),
    "relation.read": hostCall(relationSchema, (relation) => toWire(database.read(relation))),
    "relation.drop": hostCall(z.array(z.string()), (names) => {
      for (const name of names) database.drop(name);
    }),
  };
}
