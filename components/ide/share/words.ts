import { counted } from "@/lib/table/text";

const MOST_NAMED_FILES = 2;
const DAY = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium" });

export function listed(paths: readonly string[]): string {
  if (paths.length > MOST_NAMED_FILES) return counted(paths.length, "file");
  return paths.map((path) => path.split("/").at(-1)).join(" and ");
}

export const dayOf = (time: string): string => DAY.format(new Date(time));
