import { createStore, type StoreApi } from "zustand/vanilla";
import { UserError } from "@/lib/problem/user-error";
import { Ambiguity, type Answers, type Question } from "@/lib/table/files/questions";
import type { Workspace } from "../state/workspace";

export interface Report {
  message: string;
  /** What was left out or assumed. */
  notes: string[];
  undo: () => void;
  /** Whether nothing has been edited since. */
  isCurrent: () => boolean;
}

/** How the latest of the slower things that are done to a table stands. */
export type Task =
  | { kind: "busy"; label: string; cancel: () => void }
  | { kind: "asking"; question: Question; answer: (answer: string) => void }
  | ({ kind: "done" } & Report)
  | { kind: "failed"; message: string };

const stores = new WeakMap<Workspace, StoreApi<{ task: Task | null }>>();

/** It is the workspace's, so that a task goes on while another case is open. */
export function taskStore(workspace: Workspace): StoreApi<{ task: Task | null }> {
  const store = stores.get(workspace) ?? createStore<{ task: Task | null }>(() => ({ task: null }));
  stores.set(workspace, store);
  return store;
}

/** Where the work meets an ambiguity, the user is asked, and it starts again with the answer. */
export async function perform(
  workspace: Workspace,
  label: string,
  work: (signal: AbortSignal, answers: Answers) => Promise<Report | undefined>,
  answers: Answers = {},
): Promise<void> {
  const store = taskStore(workspace);
  const controller = new AbortController();
  const busy: Task = { kind: "busy", label, cancel: () => controller.abort() };
  store.setState({ task: busy });
  let outcome: Task | null = null;
  try {
    const report = await work(controller.signal, answers);
    if (report) outcome = { kind: "done", ...report };
  } catch (error) {
    if (error instanceof Ambiguity) {
      const { question } = error;
      const answer = (given: string) => perform(workspace, label, work, { ...answers, [question.key]: given });
      outcome = { kind: "asking", question, answer };
    } else if (error instanceof UserError) {
      outcome = { kind: "failed", message: placed(error) };
    } else if (!controller.signal.aborted) {
      throw error;
    }
  } finally {
    store.setState(({ task }) => ({ task: outcome ?? (task === busy ? null : task) }));
  }
}

export function placed({ message, location }: Pick<UserError, "message" | "location">): string {
  return location?.line ? `Line ${location.line}. ${message}` : message;
}
