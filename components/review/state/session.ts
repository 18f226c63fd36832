import { createStore, type StoreApi } from "zustand/vanilla";
import { apiClient } from "@/lib/api/client";
import { decodeFiles } from "@/lib/api/encoding";
import { ApiError } from "@/lib/api/error";
import { OPERATIONS } from "@/lib/api/operations";
import type { Project } from "@/lib/api/resources/projects";
import type { Review, Verdict } from "@/lib/api/resources/reviews";
import type { NewThread, Thread } from "@/lib/api/resources/threads";
import { type Comparison, compareProjects } from "@/lib/review/comparison";

export interface ReviewState {
  project: Project;
  /** Always of the two revisions on show. */
  review: Review;
  comparison: Comparison;
  /** Oldest first. */
  threads: Thread[];
  /** The server has other revisions in this review by now. They are never swapped in under a reviewer's hands. */
  isOvertaken: boolean;
  /** Why the last action was refused. */
  fault: string | null;
  /** Where a new thread is being written. */
  draft: Omit<NewThread, "text"> | null;
}

interface Address {
  projectId: string;
  number: number;
}

const { call, readRevision } = apiClient();

/** One review as the page shows it, and all that a reviewer can do to it. */
export class ReviewSession {
  readonly store: StoreApi<ReviewState>;
  /** What has been typed and not sent, by its place, so that it outlasts a look at another case. */
  readonly unsent = new Map<string, string>();
  /** Requests go one at a time, so that a slow answer cannot undo a later one. */
  private last: Promise<unknown> = Promise.resolve();

  static async open(params: Address): Promise<ReviewSession> {
    return new ReviewSession(params, await load(params));
  }

  private constructor(
    private readonly params: Address,
    state: ReviewState,
  ) {
    this.store = createStore(() => state);
  }

  /** The hash is this browser's own, of the files on show, so no verdict can be on anything else. */
  judge(path: string, decision: Verdict["decision"]): Promise<void> {
    const hash = this.store.getState().comparison.cases.find((each) => each.path === path)?.hash ?? "";
    return this.change(() => call(OPERATIONS.judgeCase, { params: this.params, body: { path, hash, decision } }));
  }

  complete(): Promise<void> {
    const { revision, base } = this.store.getState().review;
    return this.change(() => call(OPERATIONS.completeReview, { params: this.params, body: { revision, base } }));
  }

  close(): Promise<void> {
    return this.change(() => call(OPERATIONS.closeReview, { params: this.params }));
  }

  /** Like `reply`, it rejects, so that the form can keep its text and say why. */
  async startThread(body: NewThread): Promise<void> {
    await this.inTurn(async () => this.keep(await call(OPERATIONS.startThread, { params: this.params, body })));
    this.store.setState({ draft: null });
  }

  reply(threadId: number, text: string): Promise<void> {
    const params = { ...this.params, threadId };
    return this.inTurn(async () => this.keep(await call(OPERATIONS.addComment, { params, body: { text } })));
  }

  resolve(threadId: number, isResolved: boolean): Promise<void> {
    const params = { ...this.params, threadId };
    return this.attempt(async () => this.keep(await call(OPERATIONS.resolveThread, { params, body: { isResolved } })));
  }

  /** Takes in what others have done. If the server does not answer, the page stays as it is. */
  refresh(): Promise<void> {
    return this.inTurn(async () => {
      this.take(await call(OPERATIONS.readReview, { params: this.params }));
      this.store.setState({ threads: await loadThreads(this.params) });
    }).catch(ignoreRefusal);
  }

  showLatest(): Promise<void> {
    return this.attempt(async () => this.store.setState(await load(this.params)));
  }

  private change(send: () => Promise<Review>): Promise<void> {
    return this.attempt(async () => this.take(await send()));
  }

  private async attempt(act: () => Promise<void>): Promise<void> {
    try {
      await this.inTurn(act);
      this.store.setState({ fault: null });
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      this.store.setState({ fault: error.message });
      await this.refresh();
    }
  }

  private inTurn(act: () => Promise<void>): Promise<void> {
    const done = this.last.then(act, act);
    this.last = done;
    return done;
  }

  private take(fresh: Review): void {
    const { review } = this.store.getState();
    const isOvertaken = fresh.revision !== review.revision || fresh.base !== review.base;
    const byHash = new Map(fresh.cases.map((each) => [each.hash, each]));
    const cases = review.cases.map((each) => byHash.get(each.hash) ?? each);
    this.store.setState({ isOvertaken, review: isOvertaken ? { ...review, cases } : fresh });
  }

  private keep(thread: Thread): void {
    const others = this.store.getState().threads.filter(({ id }) => id !== thread.id);
    this.store.setState({ threads: [...others, thread].sort((a, b) => a.id - b.id) });
  }
}

async function load(params: Address): Promise<ReviewState> {
  const review = await call(OPERATIONS.readReview, { params });
  const [before, after, threads] = await Promise.all([
    readRevision(params.projectId, review.base),
    readRevision(params.projectId, review.revision),
    loadThreads(params),
  ]);
  const comparison = compareProjects(decodeFiles(before.files), decodeFiles(after.files));
  return { project: after.project, review, comparison, threads, isOvertaken: false, fault: null, draft: null };
}

async function loadThreads(params: Address): Promise<Thread[]> {
  const threads: Thread[] = [];
  for (let cursor: string | null | undefined; cursor !== null; ) {
    const page = await call(OPERATIONS.listThreads, { params, query: { limit: 200, cursor } });
    threads.push(...page.items);
    cursor = page.next;
  }
  return threads.reverse();
}

function ignoreRefusal(error: unknown): void {
  if (!(error instanceof ApiError)) throw error;
}
