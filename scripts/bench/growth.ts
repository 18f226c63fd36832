import { availableParallelism } from "node:os";
import { type Benchmark, ratio, time } from "./benchmark";
import { largeProject } from "./large-project";
import { folderOf, viewproofTest } from "./programs";

/** Of `viewproof test`, as a whole process. */
function testing(views: number, casesEach: number, windowsEach: number, jobs = 1): number {
  return viewproofTest(folderOf(largeProject(views, casesEach, windowsEach)), ["--jobs", `${jobs}`]).milliseconds;
}

/** Start-up is taken off both, or it would hide a cost that grows faster than the size. */
function growth(startUp: number, tenth: number, whole: number): string {
  return `${time(whole)}, ${ratio(whole - startUp, tenth - startUp)} the cost of a tenth of the size, start-up aside`;
}

export const largeProjects: Benchmark = async ({ quick }) => {
  const views = quick ? 10 : 500;
  const cores = availableParallelism();
  const [startUp, tenth, whole] = [testing(1, 1, 3), testing(views / 10, 4, 3), testing(views, 4, 3)];
  const shared = testing(views, 4, 3, cores);
  return [
    `${views} views and ${views * 4} cases on one thread: ${growth(startUp, tenth, whole)}`,
    `on ${cores} threads: ${time(shared)}, ${ratio(whole, shared)} as fast`,
  ].join("\n");
};

export const manyAggregates: Benchmark = async ({ quick }) => {
  const count = quick ? 10 : 4000;
  return `${count} in one view: ${growth(testing(1, 1, 1), testing(1, 1, count / 10), testing(1, 1, count))}`;
};
