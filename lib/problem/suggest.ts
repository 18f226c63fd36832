import { distance } from "fastest-levenshtein";

const MOST_LISTED = 12;

/** The known name that the given one is probably a misspelling of. */
export function nearest(name: string, known: readonly string[]): string | undefined {
  const reach = Math.max(2, Math.floor(name.length / 3));
  return known
    .map((candidate) => ({ candidate, edits: distance(name.toLowerCase(), candidate.toLowerCase()) }))
    .filter(({ edits }) => edits <= reach && edits < name.length)
    .sort((a, b) => a.edits - b.edits)[0]?.candidate;
}

/** The remedy for an unknown name, such as `Did you mean "amount"? Its columns are: user_id, amount.` */
export function offer(name: string, known: readonly string[], label: string): string {
  const guess = known.length > 1 ? nearest(name, known) : undefined;
  const more = known.length > MOST_LISTED ? `, and ${known.length - MOST_LISTED} more` : "";
  const listed = known.slice(0, MOST_LISTED).join(", ") || "none";
  return `${guess === undefined ? "" : `Did you mean "${guess}"? `}${label} are: ${listed}${more}.`;
}
