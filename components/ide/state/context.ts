import { createContext, use, useSyncExternalStore } from "react";
import { useStore } from "zustand";
import type { KernelState } from "@/lib/kernel/browser/client";
import type { CaseRun } from "@/lib/kernel/results";
import type { ProjectState } from "@/lib/store/store";
import type { RunState } from "./runner";
import type { ScreenState } from "./screen";
import type { Workspace } from "./workspace";

export const WorkspaceContext = createContext<Workspace | null>(null);

export function useWorkspace(): Workspace {
  const workspace = use(WorkspaceContext);
  if (!workspace) throw new Error("This component must be inside a WorkspaceContext.");
  return workspace;
}

export function useProject<T>(select: (state: ProjectState) => T): T {
  return useStore(useWorkspace().project, select);
}

export function useRuns<T>(select: (state: RunState) => T): T {
  return useStore(useWorkspace().runner.shown, select);
}

export function useScreen<T>(select: (state: ScreenState) => T): T {
  return useStore(useWorkspace().screen, select);
}

export function useKernel<T>(select: (state: KernelState) => T): T {
  const { kernel } = useWorkspace();
  return useSyncExternalStore(kernel.subscribe, () => select(kernel.state));
}

export function useOpenRun(): CaseRun | undefined {
  const path = useScreen((screen) => screen.openCase);
  return useRuns(({ runs }) => (path === null ? undefined : runs.get(path)));
}
