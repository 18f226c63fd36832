import type { ReviewSummary } from "@/lib/api/resources/reviews";
import { listed } from "@/lib/review/verdict-words";

/** Such as `#3 by Kim on shorter-window`. */
export function originOf({ number, authors, branch }: ReviewSummary): string {
  return `#${number} by ${listed(authors.map(({ name }) => name))}${branch && ` on ${branch}`}`;
}
