import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { type Command, Option } from "commander";
import { UserError } from "@/lib/problem/user-error";
import type { Field } from "@/lib/table/data-type";
import { checkFileSize } from "@/lib/table/files/limits";
import { type Answers, checkAnswer, QUESTION_KEYS, type QuestionKey } from "@/lib/table/files/questions";
import { parseType } from "@/lib/table/parse-type";
import { mention } from "@/lib/table/text";
import { collect, explaining, split } from "./option-values";

export interface DataOptions {
  input?: string[];
  events?: string;
  type?: string[];
}

/** Where the command line says that the tables are. */
export interface Places {
  inputs: [name: string, file: string][];
  events: string | null;
  types: Field[];
}

/** A data file that is not yet a table. */
export interface Source {
  /** The input's name, or `events`. */
  name: string;
  file: string;
  bytes: Uint8Array;
  answers: Answers;
}

export interface Sources {
  inputs: Source[];
  events: Source | null;
  types: Field[];
}

const ANSWERS: Record<QuestionKey, [value: string, description: string]> = {
  sheet: ["NAME", "the sheet of a workbook"],
  encoding: ["NAME", "of a file that is not Unicode, such as windows-1251"],
  header_row: ["N", "the line that names the columns"],
  totals: ["skip|keep", "whether a last row that starts with Total is left out"],
  date_order: ["dmy|mdy|ymd", "how to read 03/04/2024, where the file does not show it"],
  decimal: ["point|comma", "how to read 1,234, where the file does not show it"],
};

const STANDARD_INPUT = "-";
const PIECE = 2 ** 20;

export function flagOf(key: QuestionKey): string {
  return `--${key.replace("_", "-")}`;
}

/** The first flag that answers a question about a file, if any is given. */
export function answeringFlag(options: object): string | undefined {
  return QUESTION_KEYS.map(flagOf).find((flag) => new Option(flag).attributeName() in options);
}

export function withDataOptions(command: Command): Command {
  command
    .option("--input <NAME=FILE...>", "the data for a parameter of the view's function")
    .option("--events <FILE>", "the keys and times for which features are wanted")
    .option("--type <COLUMN=TYPE>", "a column's type, such as amount=Float64", collect);
  for (const key of QUESTION_KEYS) {
    command.option(`${flagOf(key)} <${ANSWERS[key][0]}>`, ANSWERS[key][1], collect);
  }
  return command;
}

export function readPlaces(options: DataOptions): Places {
  const inputs = (options.input ?? []).map((pair) => split(pair, "--input", "transactions=data.csv"));
  const repeated = inputs.find(([name], at) => inputs.findIndex(([other]) => other === name) < at);
  if (repeated) throw new UserError(`The input ${mention(repeated[0])} is given twice. Remove one.`);
  const types = (options.type ?? []).map((pair): Field => {
    const [name, type] = split(pair, "--type", "amount=Float64");
    return { name, type: explaining("--type", () => parseType(type)) };
  });
  return { inputs, events: options.events ?? null, types };
}

export function openSources({ inputs, events, types }: Places, options: DataOptions): Sources {
  const names = [...inputs.map(([name]) => name), "events"];
  const open = (name: string, file: string): Source => ({
    name,
    file,
    answers: answersFor(name, names, options),
    bytes: readBytes(file),
  });
  return {
    inputs: inputs.map(([name, file]) => open(name, file)),
    events: events === null ? null : open("events", events),
    types,
  };
}

/** An answer is for every file, unless it starts with the name of one, as in `--sheet events=March`. */
function answersFor(name: string, names: readonly string[], options: object): Answers {
  const answers: Answers = {};
  for (const key of QUESTION_KEYS) {
    const given = (options as Record<string, string[] | undefined>)[new Option(flagOf(key)).attributeName()] ?? [];
    const own = given.findLast((each) => each.startsWith(`${name}=`))?.slice(name.length + 1);
    const answer = own ?? given.findLast((each) => !names.some((other) => each.startsWith(`${other}=`)));
    if (answer !== undefined) answers[key] = explaining(flagOf(key), () => checkAnswer(key, answer));
  }
  return answers;
}

/** A pipe has no size to check beforehand, so it is checked as it comes. */
function readBytes(file: string): Uint8Array {
  let descriptor = 0;
  try {
    if (file !== STANDARD_INPUT) descriptor = openSync(file, "r");
    checkFileSize(file, fstatSync(descriptor).size);
    const pieces: Buffer[] = [];
    const piece = Buffer.alloc(PIECE);
    for (let size = 0, count = -1; count !== 0; ) {
      count = readSync(descriptor, piece);
      size += count;
      checkFileSize(file, size);
      pieces.push(Buffer.from(piece.subarray(0, count)));
    }
    return Buffer.concat(pieces);
  } catch (error) {
    if (error instanceof UserError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === "ENOENT" ? "does not exist" : code === "EISDIR" ? "is a folder" : `cannot be read (${code})`;
    throw new UserError(`${file} ${cause}. Give the path of a data file, from the current folder.`);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}
