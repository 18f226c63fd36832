import { isPermission, type Permission } from "@/lib/api/access";
import { ApiError } from "@/lib/api/error";
import type { Operation } from "@/lib/api/operation";
import type { Project } from "@/lib/api/resources/projects";
import type { Team } from "@/lib/api/resources/teams";
import { type Caller, findCaller, notSignedIn } from "../accounts/caller";
import type { Exchange } from "../accounts/sessions";
import { findProject } from "../projects";
import { findTeam } from "../teams/teams";

type Scope<O extends Operation> = O["path"] extends `${string}{projectId}${string}`
  ? { team: Team; project: Project }
  : { team: Team };

/** What is known once a request has passed its operation's `access`. A public route may `findCaller` by itself. */
export type Admitted<O extends Operation> = O["access"] extends "public"
  ? object
  : { caller: Caller } & (O["access"] extends Permission ? Scope<O> : object);

export async function identify({ access }: Operation, exchange: Exchange): Promise<Caller | undefined> {
  if (access === "public") return undefined;
  const caller = await findCaller(exchange);
  if (!caller) throw notSignedIn(exchange.received);
  if (access === "session" && !caller.session) {
    throw new ApiError("forbidden", "An API token cannot do this. Sign in, and do it in the browser.");
  }
  if (access === "server-owner" && !caller.isServerOwner) {
    throw new ApiError("forbidden", "This is for the server's owner alone.");
  }
  return caller;
}

export async function authorise(
  { access, path }: Operation,
  caller: Caller,
  { projectId, teamId }: { projectId?: string; teamId?: string } = {},
): Promise<{ team?: Team; project?: Project }> {
  if (!isPermission(access)) return {};
  if (projectId !== undefined) {
    const project = await findProject(caller, projectId, access);
    return { project, team: project.team };
  }
  if (teamId === undefined) throw new Error(`${path} needs a permission, and so a projectId or a teamId.`);
  return { team: await findTeam(caller, teamId, access) };
}
