// biome-ignore-all lint/suspicious/noArrayIndexKey: a row or a window has no identity but its position
import type { ExplainedRow, Timeline } from "@/lib/explain/explanation";
import { durationInWords, timeInWords } from "@/lib/explain/words";
import type { Instant } from "@/lib/model/time";
import type { Scale } from "./scale";
import styles from "./timeline.module.css";

/** From the top: the event's handle, the rows, the jobs, the axis. */
export const LAYOUT = { top: 22, rows: 40, rowHeight: 15, rowLevels: 4, jobs: 108, axis: 118, height: 138 };

const CHARACTER = 6.7;

interface LaneProps {
  scale: Scale;
  timeline: Timeline;
  /** Times in this one's year are written without theirs. */
  near: Instant;
}

export function Axis({ scale, near }: LaneProps) {
  return (
    <g className={styles.axis}>
      <line x1={scale.left} x2={scale.right} y1={LAYOUT.axis} y2={LAYOUT.axis} />
      {scale.ticks().map((time) => (
        <g key={time} transform={`translate(${scale.x(time)} ${LAYOUT.axis})`}>
          <line y2={4} />
          {scale.fitsLabelAt(time) && <text y={15}>{timeInWords(time, near)}</text>}
        </g>
      ))}
    </g>
  );
}

/** The windows, the tiles that they are made of, and the time before the view's start. */
export function Bands({ scale, timeline: { windows, tile, start } }: LaneProps) {
  const height = LAYOUT.axis - LAYOUT.top;
  const band = (from: Instant, to: Instant) => ({
    x: scale.x(from),
    width: scale.x(to) - scale.x(from),
    y: LAYOUT.top,
    height,
  });
  const [first] = windows;
  const label =
    first &&
    `${windows.length > 1 ? `${windows.length} windows of` : "window"} ${durationInWords(first.to - first.from)}`;
  return (
    <>
      {windows.map(({ from, to }, index) => (
        <rect key={index} className={styles.window} {...band(from, to)} />
      ))}
      {tile !== null &&
        scale
          .multiples(tile, 6)
          .map((time) => (
            <line
              key={time}
              className={styles.tile}
              x1={scale.x(time)}
              x2={scale.x(time)}
              y1={LAYOUT.top}
              y2={LAYOUT.axis}
            />
          ))}
      {start !== null && start > scale.range.start && (
        <g className={styles.beforeStart}>
          <rect {...band(scale.range.start, start)} />
          <text x={scale.x(start) - 4} y={LAYOUT.top - 6}>
            start
          </text>
        </g>
      )}
      {first && (
        <text className={styles.windowLabel} x={scale.x(first.from) + 5} y={LAYOUT.top + 12}>
          {label}
        </text>
      )}
    </>
  );
}

/** A job runs at the end of each period of the schedule, once the delay has passed. */
export function Jobs({ scale, timeline: { schedule, delay, event }, near }: LaneProps) {
  if (schedule === null) return null;
  const ends = scale.multiples(schedule, 9);
  return ends
    .filter((end) => scale.holds(end + delay))
    .map((end) => (
      <g key={end} className={styles.job} data-done={event === null || end + delay <= event}>
        <title>{`The job for the period that ends on ${timeInWords(end, near)} runs on ${timeInWords(end + delay, near)}`}</title>
        <line x1={scale.x(end)} x2={scale.x(end + delay)} y1={LAYOUT.jobs} y2={LAYOUT.jobs} />
        <path d={`M${scale.x(end + delay)} ${LAYOUT.jobs - 4}l4 4l-4 4l-4 -4z`} />
      </g>
    ));
}

/** Each row is a dot, filled if it is used. An attribute's row trails the time in which it is in effect. */
export function Rows({ scale, near, rows }: LaneProps & { rows: readonly ExplainedRow[] }) {
  const taken: number[] = Array(LAYOUT.rowLevels).fill(Number.NEGATIVE_INFINITY);
  return rows.map(({ time, value, fate, why, life }, index) => {
    if (time === null || fate === "otherKey") return null;
    const x = scale.x(time);
    const label = `${scale.holds(time) ? "" : time < scale.range.start ? "← " : "→ "}${value.length > 10 ? `${value.slice(0, 9)}…` : value}`;
    const free = taken.findIndex((end) => end < x - 6);
    const level = free < 0 ? index % LAYOUT.rowLevels : free;
    const end = life && scale.x(life.to ?? scale.range.end);
    taken[level] = Math.max(x + 8 + label.length * CHARACTER, end ?? 0);
    const y = LAYOUT.rows + 6 + level * LAYOUT.rowHeight;
    return (
      <g key={index} className={styles.row} data-used={fate === "used"}>
        <title>{`${value} at ${timeInWords(time, near)}: ${why}`}</title>
        {life && end !== null && (
          <>
            <line className={styles.wait} x1={x} x2={scale.x(life.from)} y1={y + 6} y2={y + 6} />
            <line className={styles.life} x1={scale.x(life.from)} x2={end} y1={y + 6} y2={y + 6} />
          </>
        )}
        <circle cx={x} cy={y} r={3.5} />
        {free >= 0 && (
          <text x={x + 7} y={y + 3.5}>
            {label}
          </text>
        )}
      </g>
    );
  });
}
