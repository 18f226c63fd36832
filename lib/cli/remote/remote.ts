import { Option } from "commander";
import { type Answer, type Asked, apiClient } from "@/lib/api/client";
import { ApiError } from "@/lib/api/error";
import type { Operation } from "@/lib/api/operation";
import { projectUrl } from "@/lib/api/pages";
import { UserError } from "@/lib/problem/user-error";
import { mention } from "@/lib/table/text";
import { readMemory } from "./memory";

export interface RemoteOptions {
  project?: string;
}

export function projectOption(description = "the address of the project's page"): Option {
  return new Option("--project <URL>", `${description}. It defaults to the last one pushed to or pulled from`).env(
    "VIEWPROOF_PROJECT",
  );
}

/** The server that a folder's commands talk to, and the project there. */
export class Remote {
  readonly origin: string;
  /** Undefined if the address is only a server's. */
  readonly namedProject: string | undefined;
  /** The project's revision that the folder last pulled or pushed. */
  readonly base: number | undefined;
  private readonly token = process.env.VIEWPROOF_TOKEN?.trim() ?? "";

  constructor(root: string, { project }: RemoteOptions) {
    const memory = readMemory(root);
    const address = project || memory?.project;
    if (!address) throw new UserError("No project is named. Give --project the address of its page.");
    const url = URL.canParse(address) ? new URL(address) : undefined;
    this.namedProject = url && /^\/p\/([\w-]+)/.exec(url.pathname)?.[1];
    if (!url || !/^https?:$/.test(url.protocol) || (!this.namedProject && url.pathname !== "/")) {
      throw new UserError(`${mention(address)} is not a project's address. Give one like https://HOST/p/ID.`);
    }
    this.origin = url.origin;
    const isRemembered = this.namedProject && memory?.project === this.addressOf(this.namedProject);
    this.base = isRemembered ? memory.revision : undefined;
    if (!/^[!-~]+$/.test(this.token)) {
      throw new UserError(`Set VIEWPROOF_TOKEN to an API token. Make one in your account at ${this.origin}.`);
    }
  }

  get projectId(): string {
    if (this.namedProject) return this.namedProject;
    throw new UserError(`${this.origin} is a server. Give the address of a project, like ${this.addressOf("ID")}.`);
  }

  addressOf(projectId: string): string {
    return this.origin + projectUrl(projectId);
  }

  async call<O extends Operation>(operation: O, request: Asked<O>): Promise<Answer<O>> {
    const { call } = apiClient((path, init) => {
      const headers = { ...init.headers, authorization: `Bearer ${this.token}` };
      return fetch(this.origin + path, { ...init, headers, redirect: "error" });
    });
    try {
      return await call(operation, request);
    } catch (cause) {
      if (!(cause instanceof ApiError)) throw cause;
      const isSilent = cause.cause !== undefined;
      const silence = `No Viewproof server answers at ${this.origin}. Check the address, and that it is running.`;
      throw new UserError(isSilent ? silence : cause.message, { cause });
    }
  }
}
