import { type KeyboardEvent, type PointerEvent, useLayoutEffect, useRef, useState } from "react";
import { chordOf } from "@/components/ui/keys";
import { INSTANTS } from "@/lib/engine/time-rules";
import type { ExplainedRow, Timeline } from "@/lib/explain/explanation";
import { durationInWords, timeInWords } from "@/lib/explain/words";
import { type Instant, MICROSECOND, type TimeRange } from "@/lib/model/time";
import { Axis, Bands, Jobs, LAYOUT, Rows } from "./lanes";
import { Scale } from "./scale";
import styles from "./timeline.module.css";

interface TimelineProps {
  timeline: Timeline;
  rows: readonly ExplainedRow[];
  /** It stays as it is while the event is dragged. */
  range: TimeRange;
  /** Where the handle is, which during a drag is ahead of the explanation. */
  event: Instant | null;
  /** `null` puts the event back. */
  onMove: (time: Instant | null) => void;
}

export function TimelineView({ timeline, rows, range, event, onMove }: TimelineProps) {
  const element = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(entry?.contentRect.width ?? 0));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);

  const scale = new Scale(range, 6, Math.max(width - 6, 100));
  const lane = { scale, timeline, near: timeline.event ?? timeline.job.to };
  return (
    <div ref={element} className={styles.timeline}>
      <svg
        width={width}
        height={LAYOUT.height}
        role="img"
        aria-label="The key's rows, the window and the jobs, over time"
      >
        <Bands {...lane} />
        <Axis {...lane} />
        <Jobs {...lane} />
        <Rows {...lane} rows={rows} />
      </svg>
      {event !== null && <EventHandle scale={scale} event={event} onMove={timeline.isMovable ? onMove : undefined} />}
      <Legend timeline={timeline} />
    </div>
  );
}

function EventHandle({ scale, event, onMove }: { scale: Scale; event: Instant; onMove?: TimelineProps["onMove"] }) {
  const words = timeInWords(event, event);
  const place = { left: scale.x(event), height: LAYOUT.axis };
  if (!onMove) {
    return (
      <div className={styles.event} style={place}>
        <span>{words}</span>
      </div>
    );
  }

  function drag({ currentTarget, clientX, pointerId }: PointerEvent<HTMLElement>) {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const unit = scale.unit(3);
    const time = scale.timeAt(clientX - (currentTarget.parentElement?.getBoundingClientRect().left ?? 0));
    onMove?.(INSTANTS.floor(time + unit / 2n, unit));
  }

  function step(stroke: KeyboardEvent) {
    const unit = scale.unit(20);
    const moves: Record<string, Instant | null> = {
      ArrowLeft: INSTANTS.floor(event - MICROSECOND, unit),
      ArrowRight: INSTANTS.floor(event, unit) + unit,
      "Shift+ArrowLeft": event - MICROSECOND,
      "Shift+ArrowRight": event + MICROSECOND,
      Escape: null,
    };
    const time = moves[chordOf(stroke)];
    if (time === undefined || (time !== null && !scale.holds(time))) return;
    stroke.preventDefault();
    onMove?.(time);
  }

  return (
    <div
      className={styles.event}
      style={place}
      role="slider"
      tabIndex={0}
      title="Drag the event, or press the arrow keys. With Shift, they move it by a microsecond."
      aria-label="Event time"
      aria-valuemin={Number(scale.range.start)}
      aria-valuemax={Number(scale.range.end)}
      aria-valuenow={Number(event)}
      aria-valuetext={words}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={drag}
      onKeyDown={step}
    >
      <span>{words}</span>
    </div>
  );
}

function Legend({ timeline: { tile, schedule, delay, ttl, windows } }: { timeline: Timeline }) {
  const entries = {
    used: "used",
    leftOut: "left out",
    tile: tile !== null && `tiles of ${durationInWords(tile)}`,
    job:
      schedule !== null &&
      `a job every ${durationInWords(schedule)}${delay > 0n ? `, ${durationInWords(delay)} late` : ""}`,
    life: windows.length === 0 && `in effect${ttl === null ? "" : `, ttl ${durationInWords(ttl)}`}`,
  };
  return (
    <ul className={styles.legend}>
      {Object.entries(entries).map(
        ([mark, words]) =>
          words && (
            <li key={mark} data-mark={mark}>
              {words}
            </li>
          ),
      )}
    </ul>
  );
}
