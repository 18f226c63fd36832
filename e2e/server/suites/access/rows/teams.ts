import type { Account } from "../../../../account";
import { everyone, type Rows, type Scene } from "../row";

let spare: Account | undefined;

/** A member whom no other row needs. */
async function spareMember({ server, teamId }: Scene) {
  if (spare?.server !== server) spare = await server.addAccount("viewer");
  await spare.call("/api/account/teams", { invitation: (await server.invite("viewer", teamId)).secret });
  return { userId: spare.id };
}

export default {
  createTeam: {
    attempt: () => ({ body: { name: "New" } }),
    except: { ...everyone(403), "server's owner": 201, "signed out": 401, "revoked token": 401 },
  },
  readTeam: {},
  changeTeam: { attempt: () => ({ body: { name: "Renamed" } }) },
  listMembers: {},
  changeRole: { attempt: async (scene) => ({ params: await spareMember(scene), body: { role: "editor" } }) },
  removeMember: { attempt: async (scene) => ({ params: await spareMember(scene) }) },
  invite: { attempt: () => ({ body: { role: "viewer" } }) },
  listInvitations: {},
  revokeInvitation: {
    attempt: async ({ server, teamId }) => ({ params: { invitationId: (await server.invite("viewer", teamId)).id } }),
  },
  join: {
    attempt: async ({ server }) => {
      const team = await server.call("/api/teams", { name: "New" });
      return { body: { invitation: (await server.invite("viewer", team.body.id)).secret } };
    },
    except: { "server's owner": 409 },
  },
  leaveTeam: {
    attemptAs: async (caller, { server }) => {
      const teamId = (await server.call("/api/teams", { name: "New" })).body.id;
      await caller.call("/api/account/teams", { invitation: (await server.invite("viewer", teamId)).secret });
      return { params: { teamId } };
    },
    except: { "server's owner": 409 },
  },
  listEvents: {},
} satisfies Rows;
