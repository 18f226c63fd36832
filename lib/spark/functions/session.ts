import { sql } from "../sql";
import { literal, typed } from "../typed";
import { BIGINT, INT, STRING } from "../types/type";
import { define, type Functions } from "./definition";

// What Spark gives when all rows are in one partition.

export const SESSION: Functions = {
  monotonically_increasing_id: {
    kind: "scalar",
    parameters: [],
    build: (_, site) => typed(BIGINT, sql`(${site.position()} - 1)`, false),
  },
  spark_partition_id: { ...define([], () => literal(0, INT)), print: () => "SPARK_PARTITION_ID()" },
  current_catalog: define([], () => literal("spark_catalog", STRING)),
  uuid: define([], () => typed(STRING, sql`uuid()::VARCHAR`, false)),
};
