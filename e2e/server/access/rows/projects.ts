import type { Rows, Scene } from "../row";

async function latest({ server, projectId }: Scene): Promise<number> {
  return (await server.call(`/api/projects/${projectId}`)).body.latestRevision;
}

const MAY_NOT_EDIT = { reviewer: 403, viewer: 403, "viewer's token": 403 };

export default {
  createProject: {
    attempt: ({ teamId }) => ({ body: { name: "new", files: [], teamId } }),
    except: { ...MAY_NOT_EDIT, "another team": 404, "another team's token": 404 },
  },
  "createProject: in no named team": { attempt: () => ({ body: { name: "new", files: [] } }), except: MAY_NOT_EDIT },
  readProject: {},
  listRevisions: {},
  addRevision: { attempt: async (scene) => ({ body: { base: await latest(scene) } }) },
  readRevision: { attempt: () => ({ params: { number: 1 } }) },
} satisfies Rows;
