import { ApiError } from "@/lib/api/error";
import { counted } from "@/lib/table/text";

const SWEEP_MS = 60_000;

export class RateLimitError extends ApiError {
  constructor(
    reason: string,
    readonly retryAfterSeconds: number,
  ) {
    super("rate_limited", `${reason} Try again in ${counted(retryAfterSeconds, "second")}.`);
  }
}

/** Lets each key spend `count` at once, and earn that back evenly over the period. Each server keeps its own. */
export class Allowance {
  /** When each key will have earned back all that it has spent. */
  readonly #repaidAt = new Map<string, number>();
  #sweptAt = 0;

  constructor(
    private readonly count: number,
    private readonly periodSeconds: number,
    private readonly reason: string,
  ) {}

  spend(key: string, now = performance.now()): void {
    this.#sweep(now);
    const period = this.periodSeconds * 1000;
    const owed = Math.max((this.#repaidAt.get(key) ?? now) - now, 0) + period / this.count;
    // Less than a millisecond over is the rounding of the sum.
    if (owed - period >= 1) throw new RateLimitError(this.reason, Math.ceil((owed - period) / 1000));
    this.#repaidAt.set(key, now + owed);
  }

  refund(key: string): void {
    const repaidAt = this.#repaidAt.get(key);
    if (repaidAt !== undefined) this.#repaidAt.set(key, repaidAt - (this.periodSeconds * 1000) / this.count);
  }

  #sweep(now: number): void {
    if (now - this.#sweptAt < SWEEP_MS) return;
    this.#sweptAt = now;
    for (const [key, repaidAt] of this.#repaidAt) if (repaidAt <= now) this.#repaidAt.delete(key);
  }
}
