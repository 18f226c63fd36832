import type { PytestOutcome } from "../results";

export type Ending = Pick<PytestOutcome, "id" | "status" | "detail">;

/** How each test ended, and what it retrieved on the way, by id. */
export class ByTest<Retrieval> extends Map<string, Ending & { retrievals: Retrieval[] }> {
  /** A test has a second outcome if its teardown fails. The first failure counts, and the test's own retrievals. */
  add({ id, status, detail }: Ending, retrievals: Retrieval[]): void {
    const earlier = this.get(id);
    if (earlier?.status !== "failed")
      this.set(id, { id, status, detail, retrievals: earlier?.retrievals ?? retrievals });
  }
}
