import fuzzysort from "fuzzysort";
import type { ReactNode } from "react";

/** Whatever the palette can do: run a command, or open a view, a case or a file. */
export interface Command {
  title: string;
  icon?: ReactNode;
  /** Its keys, or what tells it from its neighbours. */
  hint?: string;
  /** Other words by which people look for it. */
  also?: string;
  run(): void;
}

export interface CommandGroup {
  heading: string;
  commands: readonly Command[];
  /** There are many, and few are wanted often: they are listed only for a query, and last. */
  isMinor?: boolean;
}

const MOST_IN_A_GROUP = 30;
/** Below this, the query's letters are only scattered through the title. */
const LEAST_SCORE = 0.25;
/** Among hundreds of long titles, some hold the letters of any query. */
const LEAST_MINOR_SCORE = 0.5;

/** The group with the best match comes first, so that Enter takes the best of all. */
export function matchCommands(groups: readonly CommandGroup[], query: string): CommandGroup[] {
  const found = groups.map((group) => ({ group, matches: matchesIn(group, query.trim()) }));
  const rank = ({ group, matches }: (typeof found)[number]) => (matches[0]?.score ?? 0) - (group.isMinor ? 1 : 0);
  return found
    .filter(({ matches }) => matches.length > 0)
    .sort((a, b) => rank(b) - rank(a))
    .map(({ group, matches }) => ({ ...group, commands: matches.map(({ obj }) => obj) }));
}

function matchesIn({ commands, isMinor }: CommandGroup, query: string): readonly { obj: Command; score: number }[] {
  if (query === "") return isMinor ? [] : commands.slice(0, MOST_IN_A_GROUP).map((obj) => ({ obj, score: 0 }));
  const threshold = isMinor ? LEAST_MINOR_SCORE : LEAST_SCORE;
  return fuzzysort.go(query, commands, { keys: ["title", "also"], limit: MOST_IN_A_GROUP, threshold });
}
