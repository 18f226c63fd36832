import type { Rows, Scene } from "../row";

async function latest({ server, projectId }: Scene): Promise<number> {
  return (await server.call(`/api/projects/${projectId}`)).body.latestRevision;
}

const CASE = { path: "cases/a.case.yaml", content: "format: 1\nview: a\n" };

async function withCase(scene: Scene) {
  await scene.server.call(`/api/projects/${scene.projectId}/revisions`, { base: await latest(scene), write: [CASE] });
  return { params: { path: CASE.path } };
}

const MAY_NOT_EDIT = { reviewer: 403, viewer: 403, "viewer's token": 403 };

export default {
  createProject: {
    attempt: ({ teamId }) => ({ body: { name: "new", files: [], teamId } }),
    except: { ...MAY_NOT_EDIT, "another team": 404, "another team's token": 404 },
  },
  "createProject: in no named team": { attempt: () => ({ body: { name: "new", files: [] } }), except: MAY_NOT_EDIT },
  listProjects: {},
  readProject: {},
  changeProject: { attempt: () => ({ body: { tags: ["risk"] } }) },
  deleteProject: {
    attempt: async ({ server }) => ({
      params: { projectId: (await server.call("/api/projects", { name: "a", files: [] })).body.id },
    }),
  },
  listRevisions: {},
  addRevision: { attempt: async (scene) => ({ body: { base: await latest(scene) } }) },
  readRevision: { attempt: () => ({ params: { number: 1 } }) },
  listChanges: { attempt: () => ({ params: { number: 1 } }) },
  restoreRevision: { attempt: async (scene) => ({ params: { number: 1 }, body: { base: await latest(scene) } }) },
  listCases: {},
  readCase: { attempt: withCase },
  writeCase: {
    attempt: async (scene) => ({
      params: { path: CASE.path },
      body: { base: await latest(scene), content: CASE.content },
    }),
  },
  removeCase: { attempt: async (scene) => ({ ...(await withCase(scene)), query: { base: await latest(scene) } }) },
} satisfies Rows;
