import { OPERATIONS } from "@/lib/api/operations";
import { listCases } from "@/lib/server/cases";
import { route } from "@/lib/server/http/route";

export const GET = route(OPERATIONS.listCases, ({ project, query }) => listCases(project, query));
