import type { Person } from "@/lib/api/fields";
import type { Project } from "@/lib/api/resources/projects";
import { recordEvent } from "../audit";
import type { Client } from "../database/database";
import { database } from "../database/shared";

export interface Turn {
  client: Client;
  /** Adds to the audit trail. `words` follow the actor's name, and come before the review's. */
  record(review: { id: string; number: number }, action: string, words: string): Promise<void>;
}

/** Changes to a project's reviews take turns, so that no verdict lands on a revision that has just been replaced. */
export function inTurn<Result>(actor: Person, project: Project, act: (turn: Turn) => Promise<Result>): Promise<Result> {
  return database().$transaction(async (client) => {
    await client.$executeRaw`SELECT FROM "Project" WHERE id = ${project.id} FOR NO KEY UPDATE`;
    return act({
      client,
      record: ({ id, number }, action, words) =>
        recordEvent(client, actor, {
          teamId: project.team.id,
          projectId: project.id,
          subjectId: id,
          action: `review.${action}`,
          summary: `${words} review ${number}`,
        }),
    });
  });
}
