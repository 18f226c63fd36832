/** Control and format characters, and every kind of space but the plain one. */
const INVISIBLE = /(?! )[\p{C}\p{Z}]/gu;

/** Reads back as itself without quotes, both in YAML's flow style and in `parseLiteral`. */
const BARE = /^(?:[\p{L}\p{N}_./$(+]|-(?=[\w.]))(?:[\p{L}\p{N}\p{M}_./$()+@=%-]|[: ](?=[\p{L}\p{N}_./$(+-]))*$/u;

const LONGEST_MENTION = 60;

export function isNullWord(text: string): boolean {
  return text === "null" || text === "NULL" || text === "Null" || text === "~";
}

/** In double quotes, valid as JSON and as YAML, with nothing invisible left in it. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(INVISIBLE, escapeUnits);
}

export function quoteIfNeeded(text: string): string {
  return BARE.test(text) && !isNullWord(text) ? text : quote(text);
}

export function escapeUnits(text: string): string {
  return text.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The user's text as an error message shows it. */
export function mention(text: string): string {
  return quote(text.length > LONGEST_MENTION ? `${text.slice(0, LONGEST_MENTION)}…` : text);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Each noun with its count, but for those of which there are none. */
export function countedEach(counts: Record<string, number>): string[] {
  return Object.entries(counts).flatMap(([noun, count]) => (count > 0 ? [counted(count, noun)] : []));
}

/** The stem itself, or else with the first number that makes it free. */
export function firstFree(stem: string, isTaken: (name: string) => boolean, separator = "_"): string {
  let name = stem;
  for (let number = 2; isTaken(name); number++) name = `${stem}${separator}${number}`;
  return name;
}
