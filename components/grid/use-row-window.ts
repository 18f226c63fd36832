import { type RefObject, useLayoutEffect, useState } from "react";
import { flushSync } from "react-dom";
import { HEADER_HEIGHT, rowBelowHeader, rowWindow, scrollTopFor, type Viewport } from "./row-window";

function viewportOf({ scrollTop, clientHeight }: HTMLElement): Viewport {
  return { scrollTop, height: clientHeight - HEADER_HEIGHT };
}

/** Follows the scrolling of a grid. No cost here grows with its number of rows. */
export function useRowWindow(element: RefObject<HTMLElement | null>, rowCount: number) {
  const [viewport, setViewport] = useState<Viewport>({ scrollTop: 0, height: 0 });
  const [width, setWidth] = useState(0);

  useLayoutEffect(() => {
    const view = element.current;
    if (!view) return;
    const measure = () => {
      setViewport(viewportOf(view));
      setWidth(view.clientWidth);
    };
    // Rows that came a frame late would show as a blank flash.
    const follow = () => flushSync(measure);
    const observer = new ResizeObserver(measure);
    observer.observe(view);
    view.addEventListener("scroll", follow, { passive: true });
    measure();
    return () => {
      observer.disconnect();
      view.removeEventListener("scroll", follow);
    };
  }, [element]);

  function reveal(row: number) {
    const view = element.current;
    if (view) view.scrollTop = scrollTopFor(rowCount, viewportOf(view), row);
  }

  function rowAtPointer(clientY: number): number {
    const view = element.current;
    if (!view) return 0;
    return rowBelowHeader(rowCount, viewportOf(view), clientY - view.getBoundingClientRect().top - HEADER_HEIGHT);
  }

  return { ...rowWindow(rowCount, viewport), width, reveal, rowAtPointer };
}
