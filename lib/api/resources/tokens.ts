import { z } from "zod";
import { doneSchema, idSchema, nameSchema, timeSchema } from "../fields";
import type { Operations } from "../operation";
import { pageQuery, pageSchema } from "../paging";

const tokenSchema = z.object({
  id: idSchema,
  name: z.string(),
  createdAt: timeSchema,
  expiresAt: timeSchema.nullable(),
  lastUsedAt: timeSchema.nullable().describe("To within a minute."),
});
export type Token = z.output<typeof tokenSchema>;

export const TOKEN_OPERATIONS = {
  createToken: {
    method: "POST",
    path: "/api/account/tokens",
    summary: "Make an API token, which acts with the caller's roles",
    access: "session",
    body: z.strictObject({
      name: nameSchema,
      days: z.int().min(1).max(3650).optional().describe("How long it lasts. Without it, until it is revoked."),
    }),
    status: 201,
    response: tokenSchema.extend({
      secret: z.string().describe("Send it as `Authorization: Bearer SECRET`. It is given only this once."),
    }),
  },
  listTokens: {
    method: "GET",
    path: "/api/account/tokens",
    summary: "List the caller's API tokens, newest first",
    access: "session",
    query: pageQuery,
    status: 200,
    response: pageSchema(tokenSchema),
  },
  revokeToken: {
    method: "DELETE",
    path: "/api/account/tokens/{tokenId}",
    summary: "Revoke one of the caller's API tokens",
    access: "session",
    params: z.object({ tokenId: idSchema }),
    status: 200,
    response: doneSchema,
  },
} as const satisfies Operations;
