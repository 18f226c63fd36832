export interface Settings {
  /** The real SDK's command. */
  tecton?: string;
  quick?: boolean;
}

/** It measures one thing, and gives the lines to print. */
export type Benchmark = (settings: Settings) => Promise<string>;

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

export function time(milliseconds: number): string {
  return milliseconds < 1000 ? `${milliseconds.toFixed(0)} ms` : `${(milliseconds / 1000).toFixed(2)} s`;
}

export function ratio(over: number, under: number): string {
  return `${(over / under).toFixed(1)}×`;
}

/** A machine's speed drifts, so each turn measures both sides, one straight after the other. */
export async function inTurns<Turn>({ quick }: Settings, turn: () => Turn | Promise<Turn>): Promise<Turn[]> {
  const turns: Turn[] = [];
  while (turns.length < (quick ? 1 : 3)) turns.push(await turn());
  return turns;
}

export function beside(turns: readonly { own: number; theirs: number | undefined }[], peer: string): string {
  const own = median(turns.map((turn) => turn.own));
  const theirs = median(turns.flatMap((turn) => turn.theirs ?? []));
  if (Number.isNaN(theirs)) return time(own);
  const each = turns.map((turn) => ratio(turn.theirs ?? 0, turn.own)).join(", ");
  return `${time(own)}, ${ratio(theirs, own)} as fast as ${peer} (${time(theirs)}; by turn ${each})`;
}

const ROUNDS = 9;

/** The median CPU time of each job, in milliseconds. The jobs take turns, so a busy spell falls on all alike. */
export function cpuTimes(jobs: readonly (() => void)[]): number[] {
  const round = () => jobs.map(cpuTime);
  // V8 compiles code as it gets hot, and that time would be counted.
  Array.from({ length: ROUNDS }, round);
  const rounds = Array.from({ length: ROUNDS }, round);
  return jobs.map((_, at) => median(rounds.map((times) => times[at] as number)));
}

function cpuTime(job: () => void): number {
  const before = process.cpuUsage();
  job();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}
