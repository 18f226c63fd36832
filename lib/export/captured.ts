import { z } from "zod";
import { CASE_SUFFIX } from "@/lib/case/case";
import { sameContent } from "@/lib/files/files";
import { firstFree } from "@/lib/table/text";
import { slugOf } from "./names";

export const captureSchema = z.object({
  /** One for each retrieval. `test` is pytest's id. That of a test which did not pass has no expected output. */
  cases: z.array(z.object({ test: z.string(), subject: z.string(), text: z.string(), hasExpected: z.boolean() })),
  /** Why a test, or one of its retrievals, gave no case. */
  refusals: z.array(z.object({ test: z.string(), reason: z.string() })),
});
export type Capture = z.infer<typeof captureSchema>;

export type PlacedCase = Capture["cases"][number] & { path: string; content: Uint8Array; isNew: boolean };

/** Finds each case a path at which it overwrites nothing. One that the project has already keeps its path. */
export function placeCases({ cases }: Capture, read: (path: string) => Uint8Array | undefined): PlacedCase[] {
  const placed = new Map<string, PlacedCase>();
  for (const captured of cases) {
    const content = new TextEncoder().encode(captured.text);
    const name = slugOf(captured.test.slice(captured.test.indexOf("::") + 2)).replace(/^test_/, "");
    const stem = firstFree(`cases/${slugOf(captured.subject)}/${name}`, (each) => {
      const there = placed.get(each + CASE_SUFFIX)?.content ?? read(each + CASE_SUFFIX);
      return there !== undefined && !sameContent(there, content);
    });
    const path = stem + CASE_SUFFIX;
    placed.set(path, { ...captured, path, content, isNew: read(path) === undefined });
  }
  return [...placed.values()];
}
