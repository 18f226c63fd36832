import { expect } from "vitest";
import { Account } from "../../../../account";
import { everyone, type Rows, type Scene } from "../row";

async function newLink({ server, projectId }: Scene, terms: object) {
  const { body } = await server.call(`/api/projects/${projectId}/links`, terms);
  return { linkId: body.id, secret: body.url.split("#")[1] };
}

/** One link for all of a row's callers, since opening it changes nothing. */
function opening(make: (scene: Scene) => Promise<{ secret: string }>) {
  const secrets = new Map<string, string>();
  return async (scene: Scene) => {
    if (!secrets.has(scene.projectId)) secrets.set(scene.projectId, (await make(scene)).secret);
    return { body: { secret: secrets.get(scene.projectId) } };
  };
}

export default {
  createLink: { attempt: () => ({ body: { audience: "anyone" } }) },
  listLinks: {},
  revokeLink: { attempt: async (scene) => ({ params: await newLink(scene, { audience: "team" }) }) },
  "revokeLink: by way of another project": {
    attempt: async (scene) => {
      const other = await scene.server.call("/api/projects", { name: "other", files: [] });
      return { params: await newLink({ ...scene, projectId: other.body.id }, { audience: "team" }) };
    },
    except: {
      ...everyone(404),
      reviewer: 403,
      viewer: 403,
      "viewer's token": 403,
      "signed out": 401,
      "revoked token": 401,
    },
  },
  openLink: { attempt: opening((scene) => newLink(scene, { audience: "anyone", seconds: 3600 })) },
  "openLink: for the team": {
    attempt: opening((scene) => newLink(scene, { audience: "team" })),
    except: { "another team": 403, "another team's token": 403, "signed out": 401, "revoked token": 401 },
  },
  "openLink: revoked": {
    attempt: opening(async (scene) => {
      const link = await newLink(scene, { audience: "anyone" });
      await scene.server.call(`/api/projects/${scene.projectId}/links/${link.linkId}`, undefined, { method: "DELETE" });
      return link;
    }),
    except: everyone(404),
  },
  "openLink: expired": {
    attempt: opening(async (scene) => {
      const { secret } = await newLink(scene, { audience: "anyone", seconds: 1 });
      const open = async () =>
        (await new Account(scene.server).call("/api/links/open", { secret })).body.error?.message;
      await expect.poll(open, { interval: 250, timeout: 30_000 }).toContain("has expired");
      return { secret };
    }),
    except: everyone(404),
  },
  "openLink: by its id": {
    attempt: opening(async (scene) => ({ secret: (await newLink(scene, { audience: "anyone" })).linkId })),
    except: everyone(404),
  },
} satisfies Rows;
