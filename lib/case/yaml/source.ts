import type { Location } from "@/lib/problem/problem";
import { UserError } from "@/lib/problem/user-error";
import type { Span } from "./node";

/** A file's text, which can say where an offset is. */
export class Source {
  private readonly lineStarts: number[];

  constructor(
    readonly file: string,
    readonly text: string,
  ) {
    this.lineStarts = [0];
    for (const { index, 0: lineBreak } of text.matchAll(/\r\n?|\n/g)) this.lineStarts.push(index + lineBreak.length);
  }

  lineAt(offset: number): number {
    let [low, high] = [1, this.lineStarts.length];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.lineStarts[middle - 1] as number) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  lineStart(offset: number): number {
    return this.lineStarts[this.lineAt(offset) - 1] as number;
  }

  locate({ start, end }: Span): Location {
    return {
      file: this.file,
      line: this.lineAt(start),
      column: start - this.lineStart(start) + 1,
      endLine: this.lineAt(end),
      endColumn: end - this.lineStart(end) + 1,
    };
  }

  fault(span: Span, message: string): UserError {
    return new UserError(message, { location: this.locate(span) });
  }

  /** Places at the span any fault that `read` throws without a place of its own. */
  at<Result>(span: Span, read: () => Result, prefix = ""): Result {
    try {
      return read();
    } catch (error) {
      throw error instanceof UserError && !error.location ? this.fault(span, prefix + error.message) : error;
    }
  }
}
