/** It measures one thing, and gives the line to print. */
export type Benchmark = () => Promise<string>;

const ROUNDS = 9;

/** The median CPU time of each job, in milliseconds. The jobs take turns, so a busy spell falls on all alike. */
export function cpuTimes(jobs: readonly (() => void)[]): number[] {
  const round = () => jobs.map(cpuTime);
  // V8 compiles code as it gets hot, and that time would be counted.
  Array.from({ length: ROUNDS }, round);
  const rounds = Array.from({ length: ROUNDS }, round);
  return jobs.map((_, at) => rounds.map((times) => times[at] as number).sort((a, b) => a - b)[ROUNDS >> 1] as number);
}

function cpuTime(job: () => void): number {
  const before = process.cpuUsage();
  job();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}
