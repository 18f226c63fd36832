import { Account } from "../../../../account";
import { everyone, type Rows } from "../row";

function newcomer(server, invitation?) {
  const { email, password } = new Account(server);
  return { body: { name: "New", email, password, invitation } };
}

let made: Account | undefined;

async function known(server) {
  if (made?.server !== server) made = await server.addAccount("viewer");
  return made;
}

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
      const { email, password } = await known(server);
      return { body: { email, password } };
    },
  },
  makeSignInLink: {
    attempt: async ({ server }) => ({ body: { email: (await known(server)).email } }),
    except: { ...everyone(403), "server's owner": 201, "signed out": 401, "revoked token": 401 },
  },
  // This server has no provider.
  startSingleSignOn: { attempt: () => ({ body: {} }), except: everyone(404) },
  finishSingleSignOn: {},
  followSignInLink: { attempt: ({ server }) => ({ query: { token: new URL(server.link).searchParams.get("token") } }) },
  signOut: {
    // Each gets a session to spare.
    attemptAs: async (caller, { server }) => {
      if (caller.cookie && caller.id === server.owner.id) await caller.followLink(server.link);
      else if (caller.cookie)
        await caller.followLink((await server.call("/api/auth/links", { email: caller.email })).body.url);
      return {};
    },
  },
  readAccount: {},
  changeAccount: { attemptAs: (caller) => ({ body: { name: caller.name || "No one" } }) },
  setPassword: {
    attemptAs: ({ password }) => ({ body: { password, current: password } }),
    // They would have to give an address too, and would lose the link that other rows need.
    except: { "server's owner": 400 },
  },
  createToken: { attempt: () => ({ body: { name: "CI" } }) },
  listTokens: {},
  revokeToken: {
    attemptAs: async (caller) => ({
      params: { tokenId: (await caller.call("/api/account/tokens", { name: "CI" })).body.id },
    }),
  },
} satisfies Rows;
