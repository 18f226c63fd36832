import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { changeProject, deleteProject } from "@/lib/server/projects";

export const GET = route(OPERATIONS.readProject, ({ project }) => project);

export const PATCH = route(OPERATIONS.changeProject, ({ caller, project, body }) =>
  changeProject(caller, project, body),
);

export const DELETE = route(OPERATIONS.deleteProject, ({ caller, project }) => deleteProject(caller, project));
