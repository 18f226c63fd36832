const LONGEST_SLUG = 100;

/** Words joined by underscores, fit for the name of a module or a function. */
export function slugOf(text: string): string {
  const words = text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z\d]+/g);
  return words?.join("_").slice(-LONGEST_SLUG) ?? "case";
}
