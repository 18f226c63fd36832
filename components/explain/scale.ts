import { INSTANTS } from "@/lib/engine/time-rules";
import type { ExplainedValue, Timeline } from "@/lib/explain/explanation";
import { DAY, type Duration, HOUR, type Instant, MINUTE, SECOND, type TimeRange } from "@/lib/model/time";

/** None is over twice the one before, so that even a phone's axis has two labels. */
const UNITS = [
  ...[SECOND, MINUTE].flatMap((unit) => [1n, 2n, 3n, 5n, 10n, 15n, 30n].map((count) => count * unit)),
  ...[1n, 2n, 3n, 6n, 12n].map((count) => count * HOUR),
  ...[1n, 2n, 4n, 7n, 14n, 28n, 56n, 91n, 182n, 364n, 728n, 1456n, 2912n].map((count) => count * DAY),
];

const LABEL_WIDTH = 80;

/** Maps times to pixels. A time outside the range lands on its edge. */
export class Scale {
  constructor(
    readonly range: TimeRange,
    readonly left: number,
    readonly right: number,
  ) {}

  x(time: Instant): number {
    return Math.min(this.right, Math.max(this.left, this.left + this.pixels(time - this.range.start)));
  }

  timeAt(x: number): Instant {
    const share = Math.min(1, Math.max(0, (x - this.left) / (this.right - this.left)));
    return this.range.start + BigInt(Math.round(share * Number(this.range.end - this.range.start)));
  }

  holds(time: Instant): boolean {
    return this.range.start <= time && time <= this.range.end;
  }

  pixels(duration: Duration): number {
    return (Number(duration) / Number(this.range.end - this.range.start)) * (this.right - this.left);
  }

  /** The smallest round duration that is at least this wide. */
  unit(pixels: number): Duration {
    return UNITS.find((unit) => this.pixels(unit) >= pixels) ?? this.range.end - this.range.start;
  }

  /** The round times that the axis names. */
  ticks(): Instant[] {
    return this.multiples(this.unit(LABEL_WIDTH));
  }

  /** One at either end would be cut off. */
  fitsLabelAt(time: Instant): boolean {
    return Math.min(this.x(time) - this.left, this.right - this.x(time)) >= LABEL_WIDTH / 5;
  }

  /** The multiples of a period that are in sight, or none if they would be too close to tell apart. */
  multiples(period: Duration, leastPixels = 0): Instant[] {
    const times: Instant[] = [];
    if (this.pixels(period) < leastPixels) return times;
    const first = INSTANTS.floor(this.range.start + period - 1n, period);
    for (let time = first; time <= this.range.end; time += period) times.push(time);
    return times;
  }
}

/** What the value depends on, with room to drag. A row far from that would squeeze it, and so is left at the edge. */
export function rangeToShow(timeline: Timeline, rows: ExplainedValue["rows"]): TimeRange {
  const { event, windows, schedule, delay, ttl, job } = timeline;
  const own = rows.filter(({ fate }) => fate !== "otherKey").flatMap(({ time }) => time ?? []);
  const used = rows
    .filter(({ fate }) => fate === "used")
    .flatMap(({ time, life }) => [time ?? [], life?.to ?? []].flat());
  const anchors = event === null ? [] : [event, event - delay - (schedule ?? 0n) - (ttl ?? 0n)];
  const edges = [...windows.flatMap(({ from, to }) => [from, to]), ...anchors, ...used];
  const core = around(event === null && windows.length === 0 ? [job.from, job.to] : edges);
  const size = INSTANTS.later(core.end - core.start, MINUTE);
  const isNear = (time: Instant): boolean =>
    core.end === core.start || (core.start - 3n * size <= time && time <= core.end + size);
  const { start, end } = around([core.start, core.end, ...own.filter(isNear)]);
  const margin = INSTANTS.later(end - start, MINUTE) / 16n;
  return { start: start - margin, end: end + 4n * margin };
}

function around([first = 0n, ...rest]: Instant[]): TimeRange {
  return { start: rest.reduce((a, b) => (a < b ? a : b), first), end: rest.reduce(INSTANTS.later, first) };
}
