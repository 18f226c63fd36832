import { useEffect, useEffectEvent, useState } from "react";
import { type Answer, type Asked, apiClient } from "@/lib/api/client";
import { ApiError } from "@/lib/api/error";
import type { Operation } from "@/lib/api/operation";
import type { Page } from "@/lib/api/paging";

export const api = apiClient();

export interface Loaded<T> {
  /** The last answer stays until the next has come, so that nothing flickers. */
  answer?: T;
  fault?: string;
  /** Whether the answer or the fault is to the question as it is now. */
  isCurrent: boolean;
  reload(): void;
}

/** Loads at first, and again whenever the key changes. An answer that has been overtaken is dropped. */
function useLoaded<T>(key: string, load: () => Promise<T>): Loaded<T> {
  const [state, setState] = useState<{ question?: string; answer?: T; fault?: string }>({});
  const [round, setRound] = useState(0);
  const question = `${round} ${key}`;
  const ask = useEffectEvent(load);
  useEffect(() => {
    let isWanted = true;
    ask().then(
      (answer) => isWanted && setState({ question, answer }),
      (error: Error) => isWanted && setState({ question, fault: error.message }),
    );
    return () => {
      isWanted = false;
    };
  }, [question]);
  const { answer, fault } = state;
  return { answer, fault, isCurrent: state.question === question, reload: () => setRound((last) => last + 1) };
}

export function useCall<O extends Operation>(operation: O, request: Asked<O>): Loaded<Answer<O>> {
  return useLoaded(JSON.stringify([operation.path, request]), () => api.call(operation, request));
}

export interface Pages<Item> {
  items?: Item[];
  fault?: string;
  /** There while the list goes on. */
  more?: () => void;
  reload(): void;
}

type ItemOf<O extends Operation> = Answer<O> extends Page<infer Item> ? Item : never;

/** A paged list. `more` reads all of its pages afresh, so that they are never of different ages. */
export function usePages<O extends Operation>(operation: O, request: Asked<O>): Pages<ItemOf<O>> {
  const list = JSON.stringify([operation.path, request]);
  const [wanted, setWanted] = useState({ list, pages: 1 });
  const pages = wanted.list === list ? wanted.pages : 1;

  const { answer, fault, reload } = useLoaded(`${pages} ${list}`, async () => {
    const { query }: { query?: object } = request;
    const items: ItemOf<O>[] = [];
    let cursor: string | null | undefined;
    for (let read = 0; read < pages && cursor !== null; read++) {
      const page = (await api.call(operation, { ...request, query: { ...query, cursor } })) as Page<ItemOf<O>>;
      items.push(...page.items);
      cursor = page.next;
    }
    return { items, goesOn: cursor !== null };
  });
  const more = answer?.goesOn ? () => setWanted({ list, pages: pages + 1 }) : undefined;
  return { items: answer?.items, fault, more, reload };
}

export interface Action {
  isBusy: boolean;
  /** Why the server refused the last one. */
  fault?: string;
  run(task: () => Promise<unknown>): Promise<void>;
}

export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, "run">>({ isBusy: false });
  async function run(task: () => Promise<unknown>) {
    setState({ isBusy: true });
    try {
      await task();
      setState({ isBusy: false });
    } catch (error) {
      setState({ isBusy: false, fault: (error as Error).message });
      if (!(error instanceof ApiError)) throw error;
    }
  }
  return { ...state, run };
}
