import { UserError } from "@/lib/problem/user-error";
import type { Position } from "./plan";

/** The classes of pyspark.errors. */
type ExceptionName =
  | "AnalysisException"
  | "ParseException"
  | "ArithmeticException"
  | "ArrayIndexOutOfBoundsException"
  | "DateTimeException"
  | "IllegalArgumentException"
  | "NumberFormatException"
  | "SparkRuntimeException"
  | "SparkUpgradeException"
  | "UnsupportedOperationException";

export class SparkError extends UserError {
  constructor(exception: ExceptionName, message: string, errorClass?: string) {
    super(message, { details: { exception, errorClass } });
  }
}

/** A query that Spark rejects too. `errorClass` is Spark's name for the fault. */
export function invalid(errorClass: string, message: string): SparkError {
  return new SparkError("AnalysisException", message, errorClass);
}

export function mismatch(message: string): SparkError {
  return invalid("DATATYPE_MISMATCH", message);
}

/** A value on which Spark fails too, while the query runs. */
export function badValue(message: string): SparkError {
  return new SparkError("SparkRuntimeException", message);
}

export function badArgument(message: string): SparkError {
  return new SparkError("IllegalArgumentException", message);
}

export function overflow(what: string): SparkError {
  return new SparkError("ArithmeticException", `${what} overflows. Use smaller values.`, "ARITHMETIC_OVERFLOW");
}

/** Something that Spark runs, but for which we could not be sure to give its answer. */
export function refusal(what: string, remedy: string): SparkError {
  return new SparkError("UnsupportedOperationException", `${what} cannot run here. ${remedy}`);
}

export function tooFarInTime(): SparkError {
  return refusal("A time more than 270,000 years from now", "Check the unit of the number that it was made from.");
}

export function tooDeep(): SparkError {
  return refusal("An expression that is nested this deeply", "Compute it in several steps.");
}

/** Marks an error with the innermost position that is known. */
export function locate(error: unknown, at: Position | undefined): unknown {
  if (error instanceof SparkError) error.details.at ??= at;
  return error;
}
