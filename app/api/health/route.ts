import { OPERATIONS } from "@/lib/api/operations";
import { checkHealth } from "@/lib/server/health";
import { route } from "@/lib/server/http/route";

export const GET = route(OPERATIONS.checkHealth, checkHealth);
