import { expect, test } from "vitest";
import { PASSWORD_LENGTH } from "@/lib/api/resources/accounts";
import { Account } from "../../account";
import { FIRST_TEAM } from "../../server-process";
import type { Deployment } from "../databases";

const MEMBERS = `/api/teams/${FIRST_TEAM}/members`;

export function accounts(deployment: Deployment): void {
  const { server } = deployment;
  const statusOf = async (account) => (await account.call("/api/account")).status;
  const setPassword = (account, body) => account.call("/api/account/password", body, { method: "PUT" });

  async function signIn({ email }, password) {
    const account = new Account(server);
    return { account, ...(await account.call("/api/auth/sign-in", { email, password })) };
  }

  test("of several who use one invitation at once, only one gets an account", async () => {
    const { secret: invitation } = await server.invite("viewer");
    const rivals = [1, 2, 3].map(() => new Account(server));
    const answers = await Promise.all(
      rivals.map((rival) =>
        rival.call("/api/auth/sign-up", { name: "a", email: rival.email, password: rival.password, invitation }),
      ),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 404, 404]);
    for (const [at, rival] of rivals.entries()) {
      expect((await signIn(rival, rival.password)).status).toBe(answers[at].status === 201 ? 200 : 401);
    }
  });

  test("a team keeps its last owner, and a removed member's token loses the team at once", async () => {
    const alone = (await server.call("/api/teams", { name: "Alone" })).body.id;
    const demoted = await server.call(`/api/teams/${alone}/members/owner`, { role: "viewer" }, { method: "PATCH" });
    expect(demoted.status).toBe(409);
    const robot = await (await server.addAccount("editor")).withToken();
    expect((await robot.call(MEMBERS)).status).toBe(200);
    await server.call(`${MEMBERS}/${robot.id}`, undefined, { method: "DELETE" });
    expect((await robot.call(MEMBERS)).status).toBe(404);
  });

  test("a member can leave a team, and the trail says so", async () => {
    const leave = (account) => account.call(`/api/account/teams/${FIRST_TEAM}`, undefined, { method: "DELETE" });
    const viewer = await server.addAccount("viewer");
    expect([(await leave(viewer)).status, (await leave(viewer)).status]).toEqual([200, 404]);
    const [event] = (await server.call(`/api/teams/${FIRST_TEAM}/events`)).body.items;
    expect(event).toMatchObject({ actor: { id: viewer.id }, summary: "left the team" });
  });

  test("a wrong link signs no one in, and a right one leads to no other site", async () => {
    const stranger = new Account(server);
    const follow = async (query) => (await stranger.send(`/api/auth/link${query}`)).headers.get("location");
    expect([await follow("?token=wrong"), await statusOf(stranger)]).toEqual(["/sign-in?error=link", 401]);
    expect(await follow(`${new URL(server.link).search}&next=//other.example`)).toBe("/projects");
  });

  test("someone who forgot their password gets in by a link, and a new one ends the old ways in", async () => {
    const before = await server.addAccount("viewer");
    const { url } = (await server.call("/api/auth/links", { email: before.email })).body;
    const after = await new Account(server).followLink(url);
    const password = "🔑".repeat(PASSWORD_LENGTH.most);
    expect((await setPassword(after, { password })).status).toBe(200);

    expect([await statusOf(before), await statusOf(after)]).toEqual([401, 200]);
    await expect(new Account(server).followLink(url)).rejects.toThrow("Not signed in");
    expect((await signIn(before, before.password)).status).toBe(401);
    expect((await signIn(before, password)).status).toBe(200);
  });

  test("after ten wrong passwords an account takes no more for a while, and others do", async () => {
    const [target, other] = [await server.addAccount("viewer"), await server.addAccount("viewer")];
    const answers = await Promise.all(Array.from({ length: 12 }, () => signIn(target, "a guess")));
    expect(answers.map(({ status }) => status).sort()).toEqual([...Array(10).fill(401), 429, 429]);
    expect((await signIn(other, other.password)).status).toBe(200);
  });

  test.runIf(deployment.isPostgres)(
    "an old session needs the current password, and what has expired is refused",
    async () => {
      const account = await server.addAccount("viewer");
      const robot = await account.withToken();
      const { secret: invitation } = await server.invite("viewer");
      await deployment.postgres.query(`
      UPDATE "Session" SET "createdAt" = '2020-01-01' WHERE "userId" = '${account.id}';
      UPDATE "ApiToken" SET "expiresAt" = '2020-01-01';
      UPDATE "Invitation" SET "expiresAt" = '2020-01-01'`);
      const password = "a new password";
      expect((await setPassword(account, { password })).status).toBe(403);
      expect((await setPassword(account, { password, current: account.password })).status).toBe(200);
      expect(await statusOf(robot)).toBe(401);
      expect((await account.call("/api/account/teams", { invitation })).status).toBe(404);
    },
  );

  test.runIf(deployment.isPostgres)("a sign-in removes everyone's expired sessions, and no others", async () => {
    const [gone, staying] = [await server.addAccount("viewer"), await server.addAccount("viewer")];
    await deployment.postgres.query(`UPDATE "Session" SET "expiresAt" = '2020-01-01' WHERE "userId" = '${gone.id}'`);
    await signIn(staying, staying.password);
    const left = await deployment.postgres.query(
      `SELECT "userId" FROM "Session" WHERE "userId" IN ('${gone.id}', '${staying.id}')`,
    );
    expect(left.rows).toEqual([{ userId: staying.id }, { userId: staying.id }]);
  });

  test("the server's owner can choose an address and a password", async () => {
    const { email, password } = new Account(server);
    expect((await setPassword(server.owner, { email, password })).status).toBe(200);
    const { account } = await signIn({ email: email.toUpperCase() }, password);
    expect((await account.call("/api/account")).body).toMatchObject({ email, isServerOwner: true });
  });
}
