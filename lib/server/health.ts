import { ApiError } from "@/lib/api/error";
import manifest from "@/package.json";
import { database } from "./database/shared";

export async function checkHealth(): Promise<{ status: "ok"; version: string }> {
  await database().$queryRaw`SELECT 1`.catch((cause) => {
    throw new ApiError("unavailable", "The database does not answer. Check that it is running.", { cause });
  });
  return { status: "ok", version: manifest.version };
}
