import { randomUUID } from "node:crypto";

/** Someone who calls a test's server: signed out at first, and then with a session or an API token. */
export class Account {
  id = "";
  name = "";
  readonly email = `${randomUUID()}@example.com`;
  readonly password = randomUUID();
  /** The session's cookie, as `name=value`. */
  cookie = "";

  constructor(
    readonly server: { url: string },
    readonly token?: string,
  ) {}

  /** `fetch`, with a path and this account's credentials. It suits `apiClient`. */
  readonly send = async (path: string, init: RequestInit = {}): Promise<Response> => {
    const headers = new Headers(init.headers);
    // Over loopback, compression only costs.
    headers.set("accept-encoding", "identity");
    if (this.token) headers.set("authorization", `Bearer ${this.token}`);
    else headers.set("cookie", this.cookie);
    const response = await fetch(this.server.url + path, { redirect: "manual", ...init, headers });
    const session = response.headers.getSetCookie().find((cookie) => cookie.includes(".session_token="));
    if (session) this.cookie = session.slice(0, session.indexOf(";"));
    return response;
  };

  /** A GET, or a POST if there is a body, unless `init` gives another method. */
  async call(path: string, body?: unknown, init: RequestInit = {}) {
    const post = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
    const response = await this.send(path, { ...(body !== undefined && post), ...init });
    return { status: response.status, body: await response.json() };
  }

  async followLink(link: string): Promise<this> {
    await this.send(`/api/auth/link${new URL(link, this.server.url).search}`);
    return this.#identify();
  }

  async signUp(name: string, invitation?: string): Promise<this> {
    await this.call("/api/auth/sign-up", { name, email: this.email, password: this.password, invitation });
    return this.#identify();
  }

  /** The same user, calling with a new API token. Its secret is `token`. */
  async withToken(): Promise<Account> {
    const { body } = await this.call("/api/account/tokens", { name: "test" });
    return new Account(this.server, body.secret).#identify();
  }

  /** The same credentials, in a browser of its own. */
  copy(): Account {
    const { id, name, email, password, cookie } = this;
    return Object.assign(new Account(this.server, this.token), { id, name, email, password, cookie });
  }

  async #identify(): Promise<this> {
    const { status, body } = await this.call("/api/account");
    if (status !== 200) throw new Error(`Not signed in: ${JSON.stringify(body)}`);
    return Object.assign(this, { id: body.id, name: body.name });
  }
}
