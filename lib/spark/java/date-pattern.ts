import { badArgument, refusal, SparkError } from "../errors";

// The patterns of Java's DateTimeFormatter, as far as Spark allows them.

export type Piece = { letter: string; count: number } | { text: string } | { optional: Piece[] };

export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
export const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");

/** Each letter, as often as it may be repeated. */
const LONGEST =
  "GGGG yyyyyy QQQQ qqqq MMMM LLLL dd DDD EEEE F a hh KK kk HH mm ss SSSSSSSSS VV zzzz OOOO XXXXX xxxxx ZZZZZ";

const TOKEN = /([a-zA-Z])\1*|'(?:[^']|'')*'|./gs;

export function readPattern(pattern: string): Piece[] {
  const open: Piece[][] = [[]];
  for (const [token, letter] of pattern.matchAll(TOKEN)) {
    const pieces = open.at(-1) as Piece[];
    if (letter) {
      check(token, pattern);
      pieces.push({ letter, count: token.length });
    } else if (token === "[") {
      const optional: Piece[] = [];
      pieces.push({ optional });
      open.push(optional);
    } else if (token === "]" && open.length > 1) {
      open.pop();
    } else if ("']{}#".includes(token)) {
      throw badArgument(`The date pattern "${pattern}" has a stray ${token}. Put literal text in single quotes.`);
    } else {
      pieces.push({ text: token === "''" ? "'" : token.replace(/^'(.*)'$/s, "$1").replaceAll("''", "'") });
    }
  }
  return open[0] as Piece[];
}

function check(letters: string, pattern: string): void {
  if (letters.startsWith("B")) throw refusal("The date pattern B", "Use a, for AM and PM.");
  if (LONGEST.includes(letters) && letters !== "V") return;
  const remedy = /[YWwuec]/.test(letters)
    ? "Use yyyy for the year, and weekofyear() or dayofweek() for weeks."
    : "Put literal text in single quotes.";
  const message = `Spark does not allow ${letters} in the date pattern "${pattern}". ${remedy}`;
  throw new SparkError("SparkUpgradeException", message, "INCONSISTENT_BEHAVIOR_CROSS_VERSION");
}
