import type { Team } from "@/lib/api/resources/teams";
import { differingPaths } from "@/lib/files/files";
import { KernelClient } from "@/lib/kernel/browser/client";
import { openStore } from "@/lib/store/open";
import type { Place, ProjectStore } from "@/lib/store/store";
import { LeakChecker } from "../leaks/leak-checker";
import { MutationRunner } from "../mutation/mutation-runner";
import { keepForOffline } from "../offline";
import type { EditHistory } from "./edit-history";
import { closeWhatIsGone, openAtStart } from "./navigation";
import { Runner } from "./runner";
import { createScreen, rememberOpen, type ScreenStore } from "./screen";
import { TestRunner } from "./test-runner";

/** One open project: its files, the kernel that runs them, the results, and what the user has on screen. */
export interface Workspace {
  project: ProjectStore;
  kernel: KernelClient;
  runner: Runner;
  tests: TestRunner;
  leaks: LeakChecker;
  mutation: MutationRunner;
  screen: ScreenStore;
  /** By the path of the case. */
  histories: Map<string, EditHistory>;
  /** Where the user may keep a new project. */
  teams: readonly Team[];
  close(): void;
}

export async function openWorkspace(
  place: Place,
  firstCase: string | undefined,
  teams: readonly Team[],
): Promise<Workspace> {
  // The kernel takes the longest, so it starts first.
  const kernel = new KernelClient();
  const project = await openStore(place).catch((error) => {
    kernel.dispose();
    throw error;
  });
  const runner = new Runner(kernel);
  const tests = new TestRunner(kernel);
  const leaks = new LeakChecker(kernel);
  const mutation = new MutationRunner(kernel);
  const screen = createScreen();

  function close() {
    runner.stop();
    kernel.dispose();
    project.close();
  }
  const workspace: Workspace = {
    project,
    kernel,
    runner,
    tests,
    leaks,
    mutation,
    screen,
    histories: new Map(),
    teams,
    close,
  };

  screen.subscribe((state, previous) => {
    if (state.openCase !== previous.openCase) runner.setOpenCase(state.openCase);
    rememberOpen(project.getState().saved.url, state);
  });
  project.subscribe(({ files, saved }, previous) => {
    if (saved.url !== previous.saved.url) {
      history.replaceState(null, "", saved.url);
      rememberOpen(saved.url, screen.getState());
      void keepForOffline();
    }
    if (files === previous.files) return;
    runner.setFiles(files);
    tests.filesChanged();
    leaks.filesChanged();
    mutation.filesChanged(differingPaths(previous.files, files));
    closeWhatIsGone(workspace);
  });

  openAtStart(workspace, firstCase);
  runner.setFiles(project.getState().files);
  void keepForOffline();
  return workspace;
}
