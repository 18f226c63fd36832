import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Role } from "@/lib/api/access";
import { Account } from "./account";
import { copyEmptyCluster } from "./empty-cluster";

const VIEWPROOF = [process.execPath, fileURLToPath(new URL("../bin/viewproof.js", import.meta.url))];

export const FIRST_TEAM = "first";

interface Options {
  /** The folder to serve. */
  folder?: string;
  env?: Record<string, string>;
  /** Another copy of the `viewproof` command than this checkout's. */
  command?: string[];
  /** Whether the server makes its embedded database from nothing, which takes seconds. Another copy always does. */
  runsInitdb?: boolean;
}

/** The built `viewproof serve`, on a temporary data folder. It keeps its port and its data through restarts. */
export class ServerProcess {
  readonly dataFolder = mkdtempSync(join(tmpdir(), "viewproof-data-"));
  url = "";
  /** The link that it last printed, which signs in its owner. */
  link = "";
  /** The server's owner, signed in. They own the team `FIRST_TEAM`. */
  readonly owner = new Account(this);
  /** All that it has printed. */
  output = "";
  #child: ChildProcess | undefined;

  constructor(private readonly options: Options = {}) {}

  async start(): Promise<this> {
    const { folder, env, command, runsInitdb = command !== undefined } = this.options;
    if (!runsInitdb && !env?.DATABASE_URL && readdirSync(this.dataFolder).length === 0) {
      await copyEmptyCluster(this.dataFolder);
    }
    const [program = "", ...words] = command ?? VIEWPROOF;
    const port = this.url ? new URL(this.url).port : "0";
    words.push("serve", ...(folder ? [folder] : []), "--port", port, "--data", this.dataFolder);
    // The developer's own DATABASE_URL must never receive a test's data.
    const child = spawn(program, words, {
      cwd: tmpdir(),
      env: { ...process.env, DATABASE_URL: "", VIEWPROOF_LOG: "info", ...env },
    });
    this.#child = child;
    const from = this.output.length;
    let isReady = false;
    this.link = await new Promise((resolve, reject) => {
      const hear = (chunk: Buffer): void => {
        this.output += chunk;
        if (isReady) return;
        const printed = this.output.slice(from);
        const link = /ready at (\S+)\n/.exec(printed)?.[1];
        // The link names the public address, so the port comes from the log.
        const listening = /"port":(\d+)}/.exec(printed)?.[1];
        if (!link || !listening) return;
        isReady = true;
        this.url = `http://127.0.0.1:${listening}`;
        resolve(link);
      };
      child.stdout.on("data", hear);
      child.stderr.on("data", hear);
      child.on("error", reject);
      child.on("close", (status) => reject(new Error(`The server exited with ${status}:\n${this.output.slice(from)}`)));
    });
    if (!this.owner.cookie) await this.owner.followLink(this.link);
    return this;
  }

  /** A GET, or a POST if there is a body, as the server's owner. */
  call(path: string, body?: unknown, init?: RequestInit) {
    return this.owner.call(path, body, init);
  }

  /** A new account, signed in, that has joined a team by the owner's invitation. */
  async addAccount(role: Role, { name = `The ${role}`, teamId = FIRST_TEAM } = {}): Promise<Account> {
    return new Account(this).signUp(name, (await this.invite(role, teamId)).secret);
  }

  async invite(role: Role, teamId = FIRST_TEAM): Promise<{ id: string; url: string; secret: string }> {
    const { body } = await this.call(`/api/teams/${teamId}/invitations`, { role });
    return { ...body, secret: body.url.split("/").at(-1) };
  }

  /** Resolves to the exit status, which is null after `SIGKILL`. */
  async stop(signal: NodeJS.Signals = "SIGTERM"): Promise<number | null> {
    const child = this.#child;
    if (child?.kill(signal)) await once(child, "exit");
    return child?.exitCode ?? null;
  }

  async restart(signal?: NodeJS.Signals): Promise<void> {
    await this.stop(signal);
    await this.start();
  }

  async dispose(): Promise<void> {
    await this.stop("SIGKILL");
    rmSync(this.dataFolder, { recursive: true, force: true });
  }
}
