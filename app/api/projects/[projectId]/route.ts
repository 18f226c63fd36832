import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";

export const GET = route(OPERATIONS.readProject, ({ project }) => project);
