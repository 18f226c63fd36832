import { type Benchmark, beside, inTurns, median, ratio, time } from "./benchmark";
import { largeProject } from "./large-project";
import { folderOf } from "./programs";
import { coldTestOfTecton, warmCallOfSpark } from "./retrieval";
import { Tab } from "./tab";

const PASSED = '[aria-label="Verdict"][data-verdict="passed"]';

const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(2)} MB`;

export const visits: Benchmark = (settings) =>
  Tab.serving(undefined, async (visit) => {
    const first = await visit();
    const snapshotCached = first.ide.snapshotCached();
    const shown = Math.max(await first.timeOf(".view-line"), await first.timeOf('[role="gridcell"]'));
    const [result, bytes] = [await first.timeOf(PASSED), first.front.bytesSent()];
    await first.settled();
    await snapshotCached;
    const later = await inTurns(settings, async () => {
      const tab = await visit();
      const own = await tab.timeOf(PASSED);
      await tab.settled();
      return { own, theirs: coldTestOfTecton(settings) };
    });
    return [
      `first: code and tables after ${time(shown)}, and a SQL result after ${time(result)} and ${megabytes(bytes)}`,
      `later, with ${megabytes(first.front.bytesSent())} sent: ${beside(later, "a cold test on Spark")}`,
    ].join("\n");
  });

/** Switches a digit between two values, so that the open case fails and passes by turns. */
async function toggling(tab: Tab, [wrong, right]: [string, string], count: number, settles: boolean): Promise<number> {
  const times: number[] = [];
  for (let edit = 0; edit < count; edit++) {
    times.push(await tab.retype(edit % 2 === 0 ? wrong : right));
    if (settles) await tab.settled();
  }
  return median(times);
}

async function openExample(visit: () => Promise<Tab>): Promise<Tab> {
  const tab = await visit();
  await tab.settled();
  await tab.ide.replace("days=7", "days=7");
  await tab.settled();
  return tab;
}

export const edits: Benchmark = (settings) =>
  Tab.serving(undefined, async (visit) => {
    const tab = await openExample(visit);
    const turns = await inTurns(settings, async () => ({
      own: await toggling(tab, ["3", "7"], settings.quick ? 2 : 20, true),
      theirs: warmCallOfSpark(settings),
    }));
    return `from a keystroke to the painted diff, less the pause: ${beside(turns, "a warm call on Spark")}`;
  });

export const reruns: Benchmark = ({ quick }) =>
  Tab.serving(undefined, async (visit) => {
    const tab = await openExample(visit);
    const step = quick ? 2 : 200;
    const sizes: string[] = [];
    for (let done = step; done <= (quick ? 1 : 5) * step; done += step) {
      await toggling(tab, ["3", "7"], step, false);
      sizes.push(`${Math.round((await tab.residentBytes()) / 1e6)} MB after ${done}`);
    }
    return `the tab's memory: ${sizes.join(", ")}`;
  });

export const largeProjectInTab: Benchmark = async ({ quick }) => {
  const timeEdits = (views: number) =>
    Tab.serving(folderOf(largeProject(views, 4, 3)), async (visit) => {
      const tab = await visit();
      await tab.timeOf(PASSED);
      const tasks = await tab.page.evaluateHandle(() => {
        const durations = [0];
        const observer = new PerformanceObserver((list) => {
          durations.push(...list.getEntries().map(({ duration }) => duration));
        });
        observer.observe({ type: "longtask" });
        return durations;
      });
      await tab.settled();
      const allRun = await tab.timeOf(PASSED);
      await tab.ide.replace("amount * 1", "amount * 1");
      const edit = await toggling(tab, ["2", "1"], quick ? 2 : 10, true);
      return { allRun, edit, longestTask: await tasks.evaluate((durations) => Math.max(...durations)) };
    });
  const views = quick ? 2 : 500;
  const whole = await timeEdits(views);
  const tenth = quick ? whole : await timeEdits(views / 10);
  return [
    `${views} views and ${views * 4} cases all run after ${time(whole.allRun)}, ${ratio(whole.allRun, tenth.allRun)} a tenth as many`,
    `an edit shows after ${time(whole.edit)}, and after ${time(tenth.edit)} with a tenth as many`,
    `the page's longest task meanwhile: ${time(whole.longestTask)}`,
  ].join("\n");
};
