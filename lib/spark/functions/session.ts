import { sql } from "../sql";
import { literal, typed } from "../typed";
import { BIGINT, INT, STRING } from "../types/type";
import { define, drawing, type Functions } from "./definition";

// What Spark gives when all rows are in one partition.

const AS_UUID = sql`'(.{8})(.{4}).(.{3}).(.{3})', '\\1-\\2-4\\3-8\\4-'`;

export const SESSION: Functions = {
  monotonically_increasing_id: {
    kind: "scalar",
    parameters: [],
    build: (_, site) => typed(BIGINT, sql`(${site.position()} - 1)`, false),
  },
  spark_partition_id: { ...define([], () => literal(0, INT)), print: () => "SPARK_PARTITION_ID()" },
  current_catalog: define([], () => literal("spark_catalog", STRING)),
  uuid: drawing([], (draw) => typed(STRING, sql`regexp_replace(md5(concat(${draw()}, ${draw()})), ${AS_UUID})`, false)),
};
