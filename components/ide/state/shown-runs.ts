import { createStore, type StoreApi } from "zustand/vanilla";
import { currencyOf } from "./case-status";
import type { RunState } from "./runner";

/** With more jobs waiting than this, nobody is watching for any one of them. */
const LONG_QUEUE = 20;
const LAG = 500;

/**
 * The runs as the page draws them. Each change draws lists of all the cases again, which for thousands costs more than
 * a run does. So while a long queue is worked through, only what bears on the open case is shown at once.
 */
export function shownRuns(runs: StoreApi<RunState>, openCase: () => string | null): StoreApi<RunState> {
  const shown = createStore(() => runs.getState());
  let timer: ReturnType<typeof setTimeout> | undefined;
  function catchUp(): void {
    clearTimeout(timer);
    timer = undefined;
    shown.setState(runs.getState(), true);
  }
  runs.subscribe((now) => {
    const [before, open] = [shown.getState(), openCase()];
    const isNews =
      open !== null &&
      (now.runs.get(open) !== before.runs.get(open) || currencyOf(now, open) !== currencyOf(before, open));
    if (isNews || now.outline !== before.outline || now.queued.size <= LONG_QUEUE) catchUp();
    else timer ??= setTimeout(catchUp, LAG);
  });
  return shown;
}
