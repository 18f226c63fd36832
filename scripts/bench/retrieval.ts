import { type Benchmark, beside, inTurns, median, ratio, type Settings, time } from "./benchmark";
import { folderOf, tectonTest, viewproofTest } from "./programs";

/** As project/tests/test_timing.py reads it. */
interface Work {
  view: "on_spark" | "on_rift" | "continuous" | "lists";
  rows: number;
  events: number;
  keys: number;
  warmUps: number;
  rounds: number;
}

const SMALL = { rows: 20, events: 5, keys: 3, warmUps: 20, rounds: 21 };
const LARGE = { rows: 100_000, events: 10_000, keys: 1000, warmUps: 4, rounds: 7 };
const HUGE = { rows: 1_000_000, events: 100_000, keys: 10_000, warmUps: 1, rounds: 3 };
const QUICK = { rows: 20, events: 5, warmUps: 0, rounds: 1 };
const COMPUTES = [
  ["on_spark", "Spark"],
  ["on_rift", "Rift"],
] as const;

const pytestOn = (file: string) => ["--", "-q", "-s", "-k", file];

/** The median milliseconds of each. With `tecton`, the real SDK does the work. */
function timeRetrievals(works: Work[], { quick }: Settings, tecton?: string): { times: number[]; peakBytes: number } {
  const env = { TECTON_BENCH: JSON.stringify(works.map((work) => ({ ...work, ...(quick && QUICK) }))) };
  const words = pytestOn("test_timing");
  const finished = tecton
    ? { ...tectonTest(tecton, folderOf(), words, env), peakBytes: 0 }
    : viewproofTest(folderOf(), words, env);
  const seconds: number[] = JSON.parse(/^TIMED (.*)/m.exec(finished.printed)?.[1] ?? "");
  return { times: seconds.map((each) => each * 1000), peakBytes: finished.peakBytes };
}

export function coldTestOfTecton({ tecton }: Settings, view: Work["view"] = "on_spark"): number | undefined {
  return tecton ? tectonTest(tecton, folderOf(), pytestOn(view)).milliseconds : undefined;
}

export function warmCallOfSpark(settings: Settings): number | undefined {
  const { tecton } = settings;
  return tecton ? timeRetrievals([{ view: "on_spark", ...SMALL }], settings, tecton).times[0] : undefined;
}

export const coldTest: Benchmark = async (settings) => {
  const lines: string[] = [];
  for (const [view, peer] of COMPUTES) {
    const turns = await inTurns(settings, () => ({
      own: viewproofTest(folderOf(), pytestOn(view)).milliseconds,
      theirs: coldTestOfTecton(settings, view),
    }));
    lines.push(`one small test of a ${peer} view, whole process: ${beside(turns, peer)}`);
  }
  return lines.join("\n");
};

export const warmRetrieval: Benchmark = async (settings) => {
  const lines: string[] = [];
  for (const [view, peer] of COMPUTES) {
    const works = [SMALL, LARGE].map((size) => ({ view, ...size }));
    const turns = await inTurns(settings, () => ({
      own: timeRetrievals(works, settings).times,
      theirs: settings.tecton ? timeRetrievals(works, settings, settings.tecton).times : [],
    }));
    for (const [at, { rows }] of works.entries()) {
      const pairs = turns.map(({ own, theirs }) => ({ own: own[at] ?? 0, theirs: theirs[at] }));
      lines.push(`${rows} rows of a ${peer} view: ${beside(pairs, peer)}`);
    }
  }
  return lines.join("\n");
};

/** The median of each, over turns that take them all. */
async function timeByTurns(works: Work[], settings: Settings): Promise<{ times: number[]; peakBytes: number }> {
  const turns = await inTurns(settings, () => timeRetrievals(works, settings));
  const times = works.map((_, at) => median(turns.map((turn) => turn.times[at] ?? 0)));
  return { times, peakBytes: Math.max(...turns.map((turn) => turn.peakBytes)) };
}

export const millionRows: Benchmark = async (settings) => {
  const works = [LARGE, HUGE].map((size): Work => ({ view: "on_spark", ...size }));
  const { times, peakBytes } = await timeByTurns(works, settings);
  const [large = 0, huge = 0] = times;
  return `${time(huge)}, ${ratio(huge, large)} the cost of a tenth as many, in ${(peakBytes / 1e9).toFixed(2)} GB`;
};

export const hotKeys: Benchmark = async (settings) => {
  const views = ["on_spark", "continuous", "lists"] as const;
  const works = views.flatMap((view) => [LARGE.keys, 5].map((keys) => ({ view, ...LARGE, keys })));
  const { times } = await timeByTurns(works, settings);
  return ["tiled windows", "continuous windows", "list aggregates"]
    .map((name, at) => {
      const [even = 0, hot = 0] = times.slice(2 * at);
      return `${name}: ${time(hot)} for five keys, ${ratio(hot, even)} the cost of a thousand`;
    })
    .join("\n");
};
