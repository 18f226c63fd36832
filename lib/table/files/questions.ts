import type { Location } from "@/lib/problem/problem";
import { offer } from "@/lib/problem/suggest";
import { UserError } from "@/lib/problem/user-error";
import { mention } from "../text";

/** What a file may leave open. Each is a key beside a case's `file`, and with hyphens an option of `viewproof run`. */
export const QUESTION_KEYS = ["sheet", "encoding", "header_row", "totals", "date_order", "decimal"] as const;
export type QuestionKey = (typeof QUESTION_KEYS)[number];
export type Answers = Partial<Record<QuestionKey, string>>;

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export const DECIMAL_MARKS = ["point", "comma"] as const;

const CHOICES: Partial<Record<QuestionKey, readonly string[]>> = {
  date_order: DATE_ORDERS,
  decimal: DECIMAL_MARKS,
  totals: ["skip", "keep"],
};

export interface Question {
  key: QuestionKey;
  /** What is open, as a sentence. */
  cause: string;
  /** `meaning` shows what the file would then say, such as `2024-04-03`. */
  choices: { answer: string; meaning: string }[];
}

/** A file that can be read in several ways. Read it again with `{ [question.key]: answer }` among the answers. */
export class Ambiguity extends UserError {
  constructor(
    readonly question: Question,
    location: Location,
  ) {
    super(question.cause, { location });
  }

  /** The error with its remedy. `spell` says how an answer is given where the user is. */
  withRemedy(spell: (key: QuestionKey, answer: string) => string, place = ""): UserError {
    const { key, cause, choices } = this.question;
    const ways = choices.map(({ answer, meaning }) => `\`${spell(key, answer)}\` (${meaning})`);
    const remedy = `Add ${new Intl.ListFormat("en", { type: "disjunction" }).format(ways)}${place}.`;
    return new UserError(`${cause} ${remedy}`, { location: this.location, details: { question: this.question } });
  }
}

/** Gives the answer back, or throws a `UserError` that lists the possible ones. */
export function checkAnswer(key: QuestionKey, answer: string): string {
  const choices = CHOICES[key];
  if (choices?.includes(answer) === false) {
    throw new UserError(`${mention(answer)} is not a choice. ${offer(answer, choices, "The choices")}`);
  }
  if (key === "header_row" && !/^[1-9]\d*$/.test(answer)) {
    throw new UserError(`${mention(answer)} is not the number of a row. Write one like 3, counting from 1.`);
  }
  if (key === "encoding" && !isEncoding(answer)) {
    throw new UserError(`${mention(answer)} is not an encoding. Write one like windows-1251 or shift_jis.`);
  }
  return answer;
}

function isEncoding(label: string): boolean {
  try {
    return Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}
