import { decodeFiles } from "@/lib/api/encoding";
import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { listProjects } from "@/lib/server/project-search";
import { createProject } from "@/lib/server/projects";

export const GET = route(OPERATIONS.listProjects, ({ caller, query }) => listProjects(caller, query));

export const POST = route(OPERATIONS.createProject, ({ caller, body }) =>
  createProject(caller, { ...body, files: decodeFiles(body.files) }),
);
