import { decodeEdits } from "@/lib/api/encoding";
import { OPERATIONS } from "@/lib/api/operations";
import { editServedFolder, readServedFolder } from "@/lib/server/folder/served";
import { route } from "@/lib/server/http/route";

export const GET = route(OPERATIONS.readFolder, readServedFolder);

export const PATCH = route(OPERATIONS.editFolder, ({ body }) =>
  editServedFolder(body.id, body.base, decodeEdits(body)),
);
