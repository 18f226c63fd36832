import type { OPERATIONS } from "@/lib/api/operations";
import type { Account } from "../../../account";
import type { ServerProcess } from "../../../server-process";

/** Who tries each route. The first six are in the team of the scene's project, and so is the server's owner. */
export const CALLERS = [
  "owner",
  "editor",
  "reviewer",
  "viewer",
  "owner's token",
  "viewer's token",
  "server's owner",
  "another team",
  "another team's token",
  "signed out",
  "revoked token",
] as const;
export type CallerName = (typeof CALLERS)[number];

export interface Scene {
  server: ServerProcess;
  teamId: string;
  /** Made for this row by the server's owner. It has `a.py`. */
  projectId: string;
}

export interface Attempt {
  /** Beyond the scene's `teamId` and `projectId`. */
  params?: object;
  query?: object;
  body?: object;
}

export interface Row {
  /** Makes a request that would succeed for someone with access. It is called anew after each change that succeeds. */
  attempt?(scene: Scene): Attempt | Promise<Attempt>;
  /** In its place, for a request that depends on who makes it. */
  attemptAs?(caller: Account, scene: Scene): Attempt | Promise<Attempt>;
  /** Statuses that differ from what the operation's `access` alone would give. */
  except?: Partial<Record<CallerName, number>>;
}

/** A file in `rows/` exports these as its default. A second row for an operation is named `operation: what differs`. */
export type Rows = Partial<Record<keyof typeof OPERATIONS | `${keyof typeof OPERATIONS}: ${string}`, Row>>;

/** For a row's `except`: the same status for everyone. */
export function everyone(status: number): Row["except"] {
  return Object.fromEntries(CALLERS.map((name) => [name, status]));
}
