import { useEffect, useRef, useState } from "react";
import { KernelFailed, Stopped } from "@/lib/kernel/browser/client";

/** Resolves with nothing if the call was ended by Stop, or the kernel cannot start. */
export async function unlessStopped<Answer>(call: Promise<Answer>): Promise<Answer | undefined> {
  try {
    return await call;
  } catch (error) {
    if (error instanceof Stopped || error instanceof KernelFailed) return undefined;
    throw error;
  }
}

/**
 * The kernel's answer to the latest question. It asks one at a time and skips those that have been overtaken, so a drag
 * cannot build up a queue. The last answer stays until the next is there. `ask` must be memoised.
 */
export function useAnswer<Answer>(ask: (() => Promise<Answer>) | null): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  const previous = useRef<Promise<unknown>>(Promise.resolve());
  useEffect(() => {
    let isWanted = true;
    const take = async () => {
      if (!isWanted) return;
      const given = ask ? await unlessStopped(ask()) : undefined;
      setAnswer(() => given);
    };
    previous.current = previous.current.then(take, take);
    return () => {
      isWanted = false;
    };
  }, [ask]);
  return answer;
}
