import { badArgument, refusal } from "../errors";
import { remembering } from "./remembering";
import { translateRegex } from "./translate-regex";

const compiled = remembering(translateRegex);

export function matches(text: string, pattern: string): RegExpExecArray[] {
  const found = [...text.matchAll(compiled(pattern))];
  // Java would match again between the two halves of such a character, and so break it.
  if (found.some((match) => match[0] === "" && (text.codePointAt(match.index) ?? 0) > 0xffff)) {
    throw refusal(
      `Matching nothing with "${pattern}" before an emoji`,
      "Make the pattern match at least one character.",
    );
  }
  return found;
}

export function firstMatch(text: string, pattern: string): RegExpExecArray | undefined {
  return text.matchAll(compiled(pattern)).next().value;
}

export function groupOf(match: RegExpExecArray, index: number): string {
  if (index >= 0 && index < match.length) return match[index] ?? "";
  throw badArgument(`The pattern has ${match.length - 1} groups, and so no group ${index}. Use 0 for the whole match.`);
}

/** `$1` is a group, and a backslash quotes the next character. */
export function replaceMatches(text: string, pattern: string, replacement: string): string {
  let [result, end] = ["", 0];
  for (const match of matches(text, pattern)) {
    const filled = replacement.replace(
      /\\(.)|\$(\d+)|\$\{(\w+)\}|[\\$]/gs,
      (_, quoted?: string, digits?: string, name?: string) => {
        if (quoted) return quoted;
        if (name && match.groups && name in match.groups) return match.groups[name] ?? "";
        if (!digits)
          throw badArgument(`"${replacement}" is not a valid replacement. Put a backslash before a literal $ or \\.`);
        let length = 1;
        while (length < digits.length && Number(digits.slice(0, length + 1)) < match.length) length += 1;
        return groupOf(match, Number(digits.slice(0, length))) + digits.slice(length);
      },
    );
    result += text.slice(end, match.index) + filled;
    end = match.index + match[0].length;
  }
  return result + text.slice(end);
}

/** Empty parts at the end are kept. A limit above 0 is the most parts that there may be. */
export function split(text: string, pattern: string, limit: number): string[] {
  if (pattern === "" && text !== "") return [...text].slice(0, limit > 0 ? limit : undefined);
  const found = matches(text, pattern).filter((match) => match.index + match[0].length > 0);
  const parts: string[] = [];
  let end = 0;
  for (const match of found.slice(0, limit > 0 ? limit - 1 : undefined)) {
    parts.push(text.slice(end, match.index));
    end = match.index + match[0].length;
  }
  return [...parts, text.slice(end)];
}
