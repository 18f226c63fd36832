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

/** The stem itself, or else with the first number that makes it free. */
export function firstFree(stem: string, isTaken: (name: string) => boolean): string {
  let name = stem;
  for (let number = 2; isTaken(name); number++) name = `${stem}_${number}`;
  return name;
}
