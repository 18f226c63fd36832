import { type MouseEvent, useEffect, useEffectEvent, useRef } from "react";
import type { Grid } from "./use-grid";

/** The share of the pointer's distance past the grid's edge that is scrolled in each frame. */
const SCROLL_RATE = 0.4;

interface FillDrag {
  /** The row under the pointer, or null while the handle is not held. */
  row: number | null;
  onMove: (row: number | null) => void;
  onDrop: (row: number) => void;
}

/** Gives what the fill handle does when it is pressed. The grid scrolls while the pointer is past its edge. */
export function useFillDrag(grid: Grid, { row, onMove, onDrop }: FillDrag) {
  const pointerY = useRef(0);
  const isHeld = row !== null;

  const follow = useEffectEvent(() => {
    const view = grid.element.current;
    if (!view) return;
    const { top, bottom } = view.getBoundingClientRect();
    const inside = Math.max(top, Math.min(pointerY.current, bottom));
    view.scrollTop += (pointerY.current - inside) * SCROLL_RATE;
    onMove(grid.rows.rowAtPointer(inside));
  });
  const end = useEffectEvent((dropY?: number) => {
    const bottom = grid.element.current?.getBoundingClientRect().bottom ?? 0;
    onMove(null);
    if (dropY !== undefined) onDrop(grid.rows.rowAtPointer(Math.min(dropY, bottom)));
  });

  useEffect(() => {
    if (!isHeld) return;
    const held = new AbortController();
    const { signal } = held;
    addEventListener("mousemove", ({ clientY }) => (pointerY.current = clientY), { signal });
    addEventListener("mouseup", ({ clientY }) => end(clientY), { signal });
    addEventListener("keydown", ({ key }) => key === "Escape" && end(), { signal });
    let frame = requestAnimationFrame(function tick() {
      follow();
      frame = requestAnimationFrame(tick);
    });
    return () => {
      held.abort();
      cancelAnimationFrame(frame);
    };
  }, [isHeld]);

  return (event: MouseEvent) => {
    if (event.button !== 0) return;
    event.stopPropagation();
    pointerY.current = event.clientY;
    onMove(grid.rows.rowAtPointer(event.clientY));
  };
}
