import type { Lens } from "@/components/editor/code-editor";
import type { Runnable } from "@/lib/language/help/runnables";
import { counted } from "@/lib/table/text";
import { VERDICT_WORDS, verdictOf } from "./case-status";
import { casesOfView, openOneOf } from "./navigation";
import { isTestUnder } from "./test-runner";
import type { Workspace } from "./workspace";

/** What stands above a view, a test, or a function that has cases. The first runs it. */
export function lensesOf(workspace: Workspace, { kind, name }: Runnable): Lens[] {
  if (kind === "test") return testLenses(workspace, name);
  const cases = casesOfView(workspace, name);
  if (kind === "function") return cases.length > 0 ? caseLenses(workspace, cases) : [];
  const newCase = () => workspace.screen.setState({ dialog: { kind: "new-case", view: name } });
  if (cases.length === 0) return [{ title: "$(play) Run on a new case…", run: newCase }];
  return [...caseLenses(workspace, cases), { title: "New case…", run: newCase }];
}

function caseLenses(workspace: Workspace, cases: string[]): Lens[] {
  const { runner, screen } = workspace;
  const verdictAt = (path: string) => verdictOf(runner.store.getState().runs.get(path));
  const known = cases.filter((path) => verdictAt(path) !== "unknown");

  function show() {
    const unpassed = known.filter((path) => verdictAt(path) !== "passed");
    openOneOf(workspace, unpassed.length > 0 ? unpassed : cases);
    screen.setState({ pane: "Case" });
  }
  function run() {
    show();
    for (const path of cases) runner.run(path);
  }
  const words = known.map((path) => VERDICT_WORDS[verdictAt(path)].toLowerCase());
  return [{ title: `$(play) Run ${counted(cases.length, "case")}`, run }, ...tally(words, show)];
}

function testLenses({ tests, screen }: Workspace, id: string): Lens[] {
  const { outcomes, stale, running } = tests.store.getState();
  const show = () => screen.setState({ panel: "Tests", pane: "Panels" });
  function run() {
    show();
    void tests.run([id]);
  }
  const current = [...outcomes.values()].filter((each) => isTestUnder(each.id, id) && !stale.has(each.id));
  const isRunning = [...running].some((each) => isTestUnder(id, each));
  const words = current.map(({ status }) => status);
  return [{ title: "$(play) Run", run }, ...(isRunning ? [{ title: "running…", run: show }] : tally(words, show))];
}

/** Such as "2 passed, 1 failed". */
function tally(words: readonly string[], run: () => void): Lens[] {
  const counts = [...new Set(words)].map((word) => `${words.filter((each) => each === word).length} ${word}`);
  return counts.length > 0 ? [{ title: counts.join(", "), run }] : [];
}
