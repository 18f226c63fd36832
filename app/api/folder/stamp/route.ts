import { OPERATIONS } from "@/lib/api/operations";
import { stampServedFolder } from "@/lib/server/folder/served";
import { route } from "@/lib/server/http/route";

export const GET = route(OPERATIONS.stampFolder, stampServedFolder);
