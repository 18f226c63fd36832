import { randomUUID } from "node:crypto";
import type { Rows, Scene } from "../row";

const CASE = "a.case.yaml";
const anchor = { kind: "case", path: "a.py", side: "after" };
const filesWith = (path: string) => ["a.py", path].map((each) => ({ path: each, content: `# ${randomUUID()}` }));

/** A review that is open now, by the server's owner. */
async function openReview({ server, projectId }: Scene, path = CASE) {
  const { body } = await server.call(`/api/projects/${projectId}/pushes`, { files: filesWith(path) });
  return body.review;
}

const reviews = new Map<string, { number: number; revision: number; cases: { hash: string }[] }>();

/** For the routes that leave it open. */
async function sharedReview(scene: Scene) {
  const review = reviews.get(scene.projectId) ?? (await openReview(scene));
  reviews.set(scene.projectId, review);
  return review;
}

const inReview = async (scene: Scene) => ({ number: (await sharedReview(scene)).number });

async function inThread(scene: Scene) {
  const { number } = await inReview(scene);
  const threads = `/api/projects/${scene.projectId}/reviews/${number}/threads`;
  return { number, threadId: (await scene.server.call(threads, { anchor, text: "Why?" })).body.id };
}

export default {
  push: { attempt: () => ({ body: { files: filesWith(CASE) } }) },
  requestReview: { attempt: async (scene) => ({ body: { revision: (await sharedReview(scene)).revision } }) },
  readStanding: { attempt: () => ({ body: { files: [] } }) },
  listReviews: {},
  readReview: { attempt: async (scene) => ({ params: await inReview(scene) }) },
  judgeCase: {
    async attempt(scene) {
      const { number, cases } = await sharedReview(scene);
      return { params: { number }, body: { path: CASE, hash: cases[0].hash, decision: "accepted" } };
    },
  },
  completeReview: {
    async attempt(scene) {
      const { number, revision, base } = await openReview(scene, "notes.md");
      return { params: { number }, body: { revision, base } };
    },
  },
  closeReview: { attempt: async (scene) => ({ params: { number: (await openReview(scene)).number } }) },
  listInbox: {},
  listThreads: { attempt: async (scene) => ({ params: await inReview(scene) }) },
  startThread: { attempt: async (scene) => ({ params: await inReview(scene), body: { anchor, text: "Why?" } }) },
  addComment: { attempt: async (scene) => ({ params: await inThread(scene), body: { text: "Because." } }) },
  resolveThread: { attempt: async (scene) => ({ params: await inThread(scene), body: { isResolved: true } }) },
} satisfies Rows;
