import { setProject } from "@/lib/kernel/for-tests";
import type { Kernel } from "@/lib/kernel/kernel";
import { mutate, type ViewReport } from "@/lib/mutation/mutate";
import { acceptedText, type Offered } from "@/lib/suggest/suggestion";

function offered(kernel: Kernel, view: string): Offered {
  const suggestion = kernel.suggest(view);
  if (suggestion.kind === "refused") throw new Error(suggestion.message);
  return suggestion;
}

export async function finalReports(kernel: Kernel, views: string[] | null = null): Promise<ViewReport[]> {
  let last: ViewReport[] = [];
  for await (const reports of mutate(kernel, views)) last = reports;
  return last;
}

/** Gives each view of the project its suggested case and no other, and then mutates it. */
export function scoredBySuggestions(kernel: Kernel, files: Record<string, string | Uint8Array>): Promise<ViewReport[]> {
  const plans = setProject(kernel, files).planMutation(null);
  const cases = plans.map(({ view }) => [`${view}.case.yaml`, acceptedText(offered(kernel, view))]);
  return finalReports(setProject(kernel, { ...files, ...Object.fromEntries(cases) }));
}

export function survivorsOf(reports: readonly ViewReport[]): string[] {
  const survivors = reports.flatMap(({ outcomes }) => outcomes).filter(({ killedBy }) => killedBy === null);
  return survivors.map(({ view, description }) => `${view}: ${description}`);
}
