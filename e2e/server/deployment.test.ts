import { once } from "node:events";
import { request } from "node:http";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Account } from "../account";
import { CLIENT, startProvider } from "../oidc-provider";
import { FIRST_TEAM, ServerProcess } from "../server-process";

// One server, set up as docs/deployment.md says. The tests reach it on loopback, as its proxy would.
const PUBLIC = new URL("https://viewproof.example");
const RATE_LIMIT = 120;

const provider = await startProvider();
const server = new ServerProcess({
  folder: import.meta.dirname,
  env: {
    VIEWPROOF_URL: PUBLIC.origin,
    VIEWPROOF_PROXIES: "1",
    VIEWPROOF_RATE_LIMIT: `${RATE_LIMIT}`,
    VIEWPROOF_OIDC_ISSUER: provider.issuer,
    VIEWPROOF_OIDC_CLIENT_ID: CLIENT.id,
    VIEWPROOF_OIDC_CLIENT_SECRET: CLIENT.secret,
  },
});
beforeAll(async () => {
  provider.beforeAnswering = () => new Promise(() => {});
  await server.start();
});
afterAll(() => server.dispose().then(provider.close));

const logged = () => server.output.split("\n").flatMap((line) => (line.startsWith("{") ? [JSON.parse(line)] : []));

async function statusWith(headers) {
  const [response] = await once(request(`${server.url}/api/health`, { headers, agent: false }).end(), "response");
  return response.resume().statusCode;
}

describe("single sign-on", () => {
  const person = (sub) => ({ sub, email: `${sub}@example.com`, email_verified: true, name: `The ${sub}` });

  async function signOn(claims, { invitation = undefined, isForged = false, keepsCookie = true } = {}) {
    const body = JSON.stringify({ next: "/teams", invitation });
    const start = await fetch(`${server.url}/api/auth/oidc`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body,
    });
    const back = provider.approve((await start.json()).url, claims, { isForged });
    expect(back.origin).toBe(PUBLIC.origin);
    const browser = new Account(server);
    if (keepsCookie)
      browser.cookie = start.headers
        .getSetCookie()
        .map((cookie) => cookie.split(";")[0])
        .join("; ");
    const next = (await browser.send(back.pathname + back.search)).headers.get("location");
    return { browser, next, account: (await browser.call("/api/account")).body };
  }
  const refused = (code) => ({ next: expect.stringContaining(`/sign-in?error=${code}`), account: { error: {} } });

  test("a provider that is silent holds up no one else, is said to be down, and is tried again", async () => {
    const meanwhile = [];
    provider.isUp = false;
    provider.beforeAnswering = async () => void meanwhile.push((await server.call("/api/account")).status);
    expect((await server.call("/api/auth/oidc", {})).status).toBe(503);
    expect(meanwhile[0]).toBe(200);
    Object.assign(provider, { isUp: true, beforeAnswering: async () => {} });
    expect((await server.call("/api/auth/oidc", {})).body.url).toContain(`${provider.issuer}/authorize?`);
  });

  test("someone new needs an invitation, and after that only the provider's word", async () => {
    expect(await signOn(person("analyst"))).toMatchObject(refused("signup_disabled"));
    expect((await server.call("/api/auth/oidc", { invitation: "wrong" })).status).toBe(404);

    const { secret: invitation } = await server.invite("reviewer");
    const { browser } = await signOn(person("analyst"), { invitation });
    await browser.call("/api/account/teams", { invitation });
    expect(await signOn(person("analyst"))).toMatchObject({
      next: "/teams",
      account: { name: "The analyst", teams: [{ id: FIRST_TEAM, role: "reviewer" }] },
    });
    const password = await browser.call("/api/account/password", { password: "a way round it" }, { method: "PUT" });
    expect(password.status).toBe(403);
  });

  test.for([
    ["signed with another key", {}, { isForged: true }],
    ["for another client", { aud: "other" }, {}],
    ["from another issuer", { iss: "https://other.example" }, {}],
    ["for another attempt", { nonce: "other" }, {}],
    ["that has expired", { exp: 1 }, {}],
    ["brought by another browser", {}, { keepsCookie: false }],
  ])("a token %s signs no one in", async ([, claims, options]) => {
    expect(await signOn({ ...person("analyst"), ...claims }, options)).toMatchObject(refused(""));
  });

  test("an equal address does not lead into an account with a password", async () => {
    const { email } = await server.addAccount("owner");
    expect(await signOn({ ...person("namesake"), email })).toMatchObject(refused("account_not_linked"));
  });
});

test("the server answers to its public name and origin, with a cookie for HTTPS alone", async () => {
  expect(await statusWith({ host: PUBLIC.host, origin: PUBLIC.origin })).toBe(200);
  expect(await statusWith({ host: PUBLIC.host, origin: `http://${PUBLIC.host}` })).toBe(403);
  expect(await statusWith({ host: `other.${PUBLIC.host}` })).toBe(403);
  const response = await new Account(server).send(`/api/auth/link${new URL(server.link).search}`);
  expect(response.headers.get("set-cookie")).toMatch(/^__Secure-.*HttpOnly; Secure; SameSite=Lax/);
});

test("an idle connection outlasts a load balancer's ten minutes", async () => {
  const { headers } = await fetch(`${server.url}/api/health`);
  expect(Number(/timeout=(\d+)/.exec(headers.get("keep-alive"))[1])).toBeGreaterThan(600);
});

test("a sender past the rate limit is told how long to wait, and holds up no one else", async () => {
  const from = (address) => fetch(`${server.url}/api/account`, { headers: { "x-forwarded-for": address } });
  let sent = 0;
  let response: Response;
  // What comes before the proxy's own entry is the sender's to invent.
  do response = await from(`198.51.100.${sent % 250}, 192.0.2.1`);
  while (response.status === 401 && ++sent < RATE_LIMIT * 10);
  expect(sent).toBeGreaterThanOrEqual(RATE_LIMIT);
  expect([response.status, response.headers.get("retry-after")]).toEqual([429, "1"]);
  expect((await from("192.0.2.2")).status).toBe(401);
  expect((await server.call("/api/account", undefined, { headers: { "x-forwarded-for": "192.0.2.1" } })).status).toBe(
    200,
  );
});

test("polling reaches neither the rate limit nor the log, which holds no secret", async () => {
  for (let poll = 0; poll < RATE_LIMIT * 1.5; poll++) expect((await server.call("/api/folder/stamp")).status).toBe(200);
  const { secret, url } = await server.invite("viewer");
  await server.owner.send(url);
  const project = (await server.call("/api/projects", { name: "a", files: [] })).body.id;
  await server.call(`/api/projects/${project}`);
  await expect
    .poll(() => logged().at(-1))
    .toEqual({
      time: expect.stringMatching(/Z$/),
      level: "info",
      message: "request",
      method: "GET",
      route: "/api/projects/{projectId}",
      client: "127.0.0.1",
      user: "owner",
      project,
      status: 200,
      ms: expect.any(Number),
    });
  const text = JSON.stringify(logged());
  for (const word of ["stamp", secret, CLIENT.secret, new URL(server.link).searchParams.get("token")]) {
    expect(text).not.toContain(word);
  }
});

test("a save that is under way when the server is told to stop is finished", async () => {
  const headers = { cookie: server.owner.cookie, "content-type": "application/json", expect: "100-continue" };
  const save = request(`${server.url}/api/projects`, { method: "POST", headers, agent: false });
  await once(save, "continue");
  const stopped = server.stop();
  await expect.poll(() => logged().at(-1), { timeout: 5000 }).toMatchObject({ message: "stopping" });
  const [response] = await once(save.end(JSON.stringify({ name: "last", files: [] })), "response");
  expect([response.resume().statusCode, await stopped]).toEqual([201, 0]);
});
