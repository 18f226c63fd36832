import * as arrow from "apache-arrow";
import { withColumnNames } from "@/lib/sql/spelling";
import type { DataType, Field, ScalarKind } from "@/lib/table/data-type";

const SCALARS: Record<ScalarKind, arrow.DataType> = {
  string: new arrow.Utf8(),
  bool: new arrow.Bool(),
  int8: new arrow.Int8(),
  int16: new arrow.Int16(),
  int32: new arrow.Int32(),
  int64: new arrow.Int64(),
  float32: new arrow.Float32(),
  float64: new arrow.Float64(),
  timestamp: new arrow.TimestampMicrosecond(),
  date: new arrow.DateDay(),
  duration: new arrow.Int64(),
  binary: new arrow.Binary(),
  void: new arrow.Int32(),
};

/** The Arrow type in which DuckDB takes and gives a column of this type. */
export function arrowType(type: DataType): arrow.DataType {
  switch (type.kind) {
    case "decimal":
      return new arrow.Decimal(type.scale, type.precision, 128);
    case "array":
      return new arrow.List(new arrow.Field("item", arrowType(type.element), true));
    case "map": {
      const key = new arrow.Field("key", arrowType(type.key), false);
      const value = new arrow.Field("value", arrowType(type.value), true);
      return new arrow.Map_(
        new arrow.Field("entries", new arrow.Struct<arrow.TypeMap>([key, value]) as arrow.Struct, false),
      );
    }
    case "struct":
      return new arrow.Struct(arrowFields(type.fields));
    default:
      return SCALARS[type.kind];
  }
}

export function arrowFields(fields: readonly Field[]): arrow.Field[] {
  return withColumnNames(fields).map(({ name, type }) => new arrow.Field(name, arrowType(type), true));
}
