import { beforeAll, expect, test } from "vitest";
import { urlOf } from "@/lib/api/operation";
import { OPERATIONS } from "@/lib/api/operations";
import { Account } from "../../../account";
import { FIRST_TEAM, type ServerProcess } from "../../../server-process";
import type { Deployment } from "../../databases";
import { type Attempt, CALLERS, type CallerName, type Rows } from "./row";

const ROWS: Rows = Object.assign(
  {},
  ...Object.values(import.meta.glob("./rows/*.ts", { eager: true, import: "default" })),
);

/** Written out, and not worked out as the server does. In the order of `CALLERS`, where 0 is success. */
const STATUSES = {
  public: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
  account: [0, 0, 0, 0, 0, 0, 0, 0, 0, 401, 401],
  session: [0, 0, 0, 0, 403, 403, 0, 0, 403, 401, 401],
  "server-owner": [403, 403, 403, 403, 403, 403, 0, 403, 403, 401, 401],
  read: [0, 0, 0, 0, 0, 0, 0, 404, 404, 401, 401],
  review: [0, 0, 0, 403, 0, 403, 0, 404, 404, 401, 401],
  edit: [0, 0, 403, 403, 0, 403, 0, 404, 404, 401, 401],
  manage: [0, 403, 403, 403, 0, 403, 0, 404, 404, 401, 401],
};

async function gatherCallers(server: ServerProcess): Promise<Record<CallerName, Account>> {
  const otherTeam = (await server.call("/api/teams", { name: "Others" })).body.id;
  const [owner, editor, reviewer, viewer, outsider] = await Promise.all([
    ...(["owner", "editor", "reviewer", "viewer"] as const).map((role) => server.addAccount(role)),
    server.addAccount("owner", { teamId: otherTeam }),
  ]);
  const revoked = await server.owner.withToken();
  const [token] = (await server.call("/api/account/tokens")).body.items;
  await server.call(`/api/account/tokens/${token.id}`, undefined, { method: "DELETE" });
  return {
    owner,
    editor,
    reviewer,
    viewer,
    "owner's token": await owner.withToken(),
    "viewer's token": await viewer.withToken(),
    "server's owner": server.owner,
    "another team": outsider,
    "another team's token": await outsider.withToken(),
    "signed out": new Account(server),
    "revoked token": revoked,
  };
}

export function access({ server }: Deployment): void {
  let callers: Record<CallerName, Account>;
  beforeAll(async () => {
    callers = await gatherCallers(server);
  });

  test("every operation has a row in e2e/server/suites/access/rows", () => {
    expect(Object.keys(OPERATIONS).filter((name) => !(name in ROWS))).toEqual([]);
  });

  test.for(Object.keys(ROWS))("%s lets in exactly those whom it should", async (name) => {
    const operation = OPERATIONS[name.split(":")[0]];
    const { attempt = () => ({}), attemptAs, except = {} } = ROWS[name];
    const project = await server.call("/api/projects", { name: "demo", files: [{ path: "a.py", content: "" }] });
    const scope = { teamId: FIRST_TEAM, projectId: project.body.id };
    const statusOf = (who) => except[who] ?? (STATUSES[operation.access][CALLERS.indexOf(who)] || operation.status);

    let unspent: Attempt | undefined;
    // Those who are refused come first and share one attempt, which must still work for the first who is let in.
    for (const who of CALLERS.toSorted((a, b) => statusOf(b) - statusOf(a))) {
      // A copy, so that a route that changes the session leaves it for the next row.
      const caller = callers[who].copy();
      const scene = { server, ...scope };
      const made = await (attemptAs?.(caller, scene) ?? unspent ?? attempt(scene));
      const response = await caller.send(urlOf(operation, { ...scope, ...made.params }, made.query), {
        method: operation.method,
        ...(made.body && { headers: { "content-type": "application/json" }, body: JSON.stringify(made.body) }),
      });
      const text = await response.text();
      expect(response.status, `${who}: ${text.slice(0, 300)}`).toBe(statusOf(who));
      if (response.ok) operation.response.parse(JSON.parse(text));
      unspent = response.status >= 400 || operation.method === "GET" ? made : undefined;
    }
  });
}
