import { createContext, use } from "react";
import { useStore } from "zustand";
import { type Currency, currencyOf } from "@/components/ide/state/case-status";
import { OUTLINE, type RunState } from "@/components/ide/state/runner";
import { may, type Permission } from "@/lib/api/access";
import type { CaseRun, Outline } from "@/lib/kernel/results";
import type { Recomputation } from "./recomputation";
import type { ReviewSession, ReviewState } from "./session";

export interface Desk {
  session: ReviewSession;
  recomputation: Recomputation;
}

export const DeskContext = createContext<Desk | null>(null);

export function useDesk(): Desk {
  const desk = use(DeskContext);
  if (!desk) throw new Error("This component must be inside a DeskContext.");
  return desk;
}

export function useReview<T>(select: (state: ReviewState) => T): T {
  return useStore(useDesk().session.store, select);
}

export function useMay(permission: Permission): boolean {
  return useReview(({ project }) => may(project.team.role, permission));
}

export function useRuns<T>(select: (state: RunState) => T): T {
  return useStore(useDesk().recomputation.runner.store, select);
}

/** There is a run only if it is of the revision on show. */
export function useRun(path: string): { run: CaseRun | undefined; currency: Currency } {
  const currency = useRuns((state) => currencyOf(state, path));
  const run = useRuns(({ runs }) => runs.get(path));
  return { run: currency === "current" ? run : undefined, currency };
}

export function useOutline(): Outline | null {
  return useRuns(({ outline, stale }) => (stale.has(OUTLINE) ? null : outline));
}
