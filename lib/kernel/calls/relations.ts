import { z } from "zod";
import { type Database, relationSchema } from "@/lib/sql/database";
import { compareTables } from "@/lib/table/compare";
import { formatDiff } from "@/lib/table/format";
import { type HostCalls, hostCall } from "../python/bridge";
import { packedTableSchema, toWire } from "../python/wire";

export function relationCalls(database: Database): HostCalls {
  return {
    "relation.load": hostCall(z.object({ table: packedTableSchema, label: z.string() }), ({ table, label }) =>
      database.load(table, label),
    ),
    "relation.read": hostCall(relationSchema, (relation) => toWire(database.readPacked(relation))),
    "relation.diff": hostCall(z.object({ expected: relationSchema, actual: relationSchema }), (relations) => {
      const [expected, actual] = [database.read(relations.expected), database.read(relations.actual)];
      return formatDiff(compareTables(expected, actual, { ordered: true }), expected, actual);
    }),
    "relation.drop": hostCall(z.array(z.string()), (names) => {
      for (const name of names) database.drop(name);
    }),
  };
}
