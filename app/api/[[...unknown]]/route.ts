import { ApiError } from "@/lib/api/error";
import { errorResponse } from "@/lib/server/http/responses";

function refuse(): Response {
  return errorResponse(new ApiError("not_found", "The API has no such route. See /api/openapi.json."));
}

export { refuse as DELETE, refuse as GET, refuse as PATCH, refuse as POST, refuse as PUT };
