import { z } from "zod";
import type { Operations } from "../operation";

export const SYSTEM_OPERATIONS = {
  checkHealth: {
    method: "GET",
    path: "/api/health",
    summary: "Check that the server and its database are ready",
    access: "public",
    isPolled: true,
    status: 200,
    response: z.object({ status: z.literal("ok"), version: z.string() }),
  },
  describeApi: {
    method: "GET",
    path: "/api/openapi.json",
    summary: "Get this document",
    access: "public",
    status: 200,
    response: z.looseObject({ openapi: z.string() }),
  },
} as const satisfies Operations;
