import { Account } from "../../../account";
import { everyone, type Rows } from "../row";

function newcomer(server, invitation?) {
  const { email, password } = new Account(server);
  return { body: { name: "New", email, password, invitation } };
}

let known: Account | undefined;

export default {
  signUp: { attempt: async ({ server, teamId }) => newcomer(server, (await server.invite("viewer", teamId)).secret) },
  "signUp: uninvited": { attempt: ({ server }) => newcomer(server), except: everyone(403) },
  "signUp: by a revoked link": {
    attempt: async ({ server, teamId }) => {
      const { id, secret } = await server.invite("viewer", teamId);
      await server.call(`/api/teams/${teamId}/invitations/${id}`, undefined, { method: "DELETE" });
      return newcomer(server, secret);
    },
    except: everyone(404),
  },
  signIn: {
    attempt: async ({ server }) => {
      if (known?.server !== server) known = await server.addAccount("viewer");
      return { body: { email: known.email, password: known.password } };
    },
  },
  followSignInLink: { attempt: ({ server }) => ({ query: { token: new URL(server.link).searchParams.get("token") } }) },
  signOut: {
    // Each gets a session to spare.
    attempt: async ({ server, caller }) => {
      if (caller.cookie && caller.id === server.owner.id) await caller.followLink(server.link);
      else if (caller.cookie)
        await caller.call("/api/auth/sign-in", { email: caller.email, password: caller.password });
      return {};
    },
  },
  readAccount: {},
  createToken: { attempt: () => ({ body: { name: "CI" } }) },
  listTokens: {},
  revokeToken: {
    attempt: async ({ caller }) => ({
      params: { tokenId: (await caller.call("/api/account/tokens", { name: "CI" })).body.id },
    }),
  },
} satisfies Rows;
