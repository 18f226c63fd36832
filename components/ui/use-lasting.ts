import { useEffect, useState } from "react";

const NOTICEABLE_MILLISECONDS = 500;

/** Whether a condition has held for long enough to be worth showing. Most runs end sooner, and would only flicker. */
export function useLasting(condition: boolean): boolean {
  const [hasLasted, setHasLasted] = useState(false);
  useEffect(() => {
    if (!condition) return;
    const timer = setTimeout(() => setHasLasted(true), NOTICEABLE_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      setHasLasted(false);
    };
  }, [condition]);
  return condition && hasLasted;
}
