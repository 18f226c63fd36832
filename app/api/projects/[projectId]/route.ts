import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { findProject } from "@/lib/server/projects";

export const GET = route(OPERATIONS.readProject, ({ params }) => findProject(params.projectId));
