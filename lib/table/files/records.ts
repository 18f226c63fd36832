import { UserError } from "@/lib/problem/user-error";
import type { Field } from "../data-type";
import { bare, type Literal, printLiteral } from "../literal";
import type { Answers } from "./questions";

/**
 * A cell before it has a type. A string is as a person typed it, in any notation. A literal is as a program stored it:
 * a quoted one is text, and a bare one is a number, a time or a truth in our own notation.
 */
export type Cell = string | Literal;

/** Rows as they lie in a file, with any title, header and totals among them. Blank ones are left out. */
export interface Grid {
  rows: Cell[][];
  /** The line on which each row starts, or its number in a sheet. */
  lines: number[];
}

/** A file's table before it has types. A row may be shorter than `names`, and the cells that it lacks are NULL. */
export interface Records extends Grid {
  names: string[];
  /** Of a CSV file. */
  delimiter?: string;
}

export interface ReadOptions {
  /** Columns that must be there, and whose every cell must be of that type. */
  declared?: readonly Field[];
  /** Like `declared`, but a column may be absent. */
  types?: readonly Field[];
  /** Columns that the reader of the table probably wants. A type gives way where the cells clearly have another. */
  likely?: readonly { name: string; type: Field["type"] | null }[];
  /** The code that reads the table, whose spelling a column's name takes. */
  code?: string;
  answers?: Answers;
}

/** One reading of one file, as every stage sees it. */
export class Reading {
  /** What was left out or assumed. */
  readonly notes: { line?: number; message: string }[] = [];
  readonly required: readonly string[];
  readonly declared: readonly Field[];
  readonly wanted: NonNullable<ReadOptions["likely"]>;
  readonly code: string;
  readonly answers: Answers;

  constructor(
    readonly file: string,
    { declared = [], types = [], likely = [], code = "", answers = {} }: ReadOptions,
  ) {
    this.required = declared.map(({ name }) => name);
    this.declared = [...declared, ...types];
    this.wanted = [...this.declared, ...likely];
    this.code = code;
    this.answers = answers;
  }

  note(line: number | undefined, message: string): void {
    if (!this.notes.some((note) => note.message === message)) this.notes.push({ line, message });
  }

  fault(line: number | undefined, message: string): UserError {
    return new UserError(message, { location: { file: this.file, line } });
  }

  /** Some systems store é as an e and an accent, which would be another key than the é that people type. */
  joinAccents(text: string, line: number): string {
    const joined = /[^ -\u02ff]/.test(text) ? text.normalize("NFC") : text;
    if (joined !== text) this.note(line, "Accents that were stored apart from their letters were joined to them.");
    return joined;
  }
}

export function exactText(text: string): Literal {
  return { kind: "scalar", text, quoted: true };
}

export function literalOf(cell: Cell): Literal {
  return typeof cell === "string" ? bare(cell) : cell;
}

export function textOf(cell: Cell | undefined): string {
  if (typeof cell === "string") return cell;
  return !cell ? "" : cell.kind === "scalar" ? cell.text : printLiteral(cell);
}
