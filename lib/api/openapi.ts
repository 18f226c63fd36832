import { z } from "zod";
import manifest from "@/package.json";
import { type Access, HOLDERS, isPermission, type Permission } from "./access";
import { type ErrorCode, errorSchema, STATUS_OF } from "./error";
import type { Operation } from "./operation";
import { OPERATIONS } from "./operations";

const MEANING_OF: Record<ErrorCode, string> = {
  invalid: "The request, or a path in it, is not valid.",
  unauthenticated: "There is no valid session, token or password.",
  forbidden: "The caller may not do this, or the request names another host or comes from another origin's page.",
  not_found: "There is no such thing, or it belongs to another team.",
  stale_base: "Something else was saved after the base. Nothing was written.",
  conflict: "It clashes with what is there already.",
  too_large: "The request, a file or the project is past a limit.",
  unsupported_media_type: "The body is not application/json.",
  rate_limited: "Too many requests. `Retry-After` gives the seconds to wait.",
  internal: "A fault in the server, which has logged it.",
  unavailable: "The database does not answer.",
};

const AUDIENCE_OF: Record<Exclude<Access, Permission>, string> = {
  public: "anyone",
  account: "anyone who is signed in or has an API token",
  session: "anyone who is signed in, but not to an API token",
  "server-owner": "the server's owner",
};

export function openApiDocument(sessionCookie: string) {
  const paths: Record<string, Record<string, object>> = {};
  for (const [operationId, operation] of Object.entries<Operation>(OPERATIONS)) {
    paths[operation.path] = {
      ...paths[operation.path],
      [operation.method.toLowerCase()]: { operationId, ...describe(operation) },
    };
  }
  return {
    openapi: "3.1.0",
    info: {
      title: "Viewproof",
      version: manifest.version,
      description: "Accounts, teams, and their projects.",
    },
    servers: [{ url: "/" }],
    paths,
    components: {
      schemas: { Error: jsonSchema(errorSchema, "output") },
      securitySchemes: {
        token: { type: "http", scheme: "bearer" },
        session: { type: "apiKey", in: "cookie", name: sessionCookie },
      },
    },
  };
}

function describe(operation: Operation): object {
  const { summary, access, params, query, body, status, response } = operation;
  const refusals: Record<number, object> = {};
  const codes = [...new Set(errorsOf(operation))];
  for (const code of codes) {
    const alike = codes.filter((other) => STATUS_OF[other] === STATUS_OF[code]);
    refusals[STATUS_OF[code]] = {
      description: alike.map((other) => `${other}: ${MEANING_OF[other]}`).join(" "),
      content: asJson({ $ref: "#/components/schemas/Error" }),
    };
  }
  const success =
    status === 303
      ? { description: "Go on to the `Location`." }
      : { description: status === 201 ? "Saved." : "Done.", content: asJson(jsonSchema(response, "output")) };
  return {
    summary,
    description: `Open to ${audienceOf(access)}.`,
    "x-access": access,
    security: securityOf(access),
    parameters: [...parameters("path", params), ...parameters("query", query)],
    ...(body && { requestBody: { required: true, content: asJson(jsonSchema(body, "input")) } }),
    responses: { [status]: success, ...refusals },
  };
}

function audienceOf(access: Access): string {
  return isPermission(access)
    ? `the team's ${HOLDERS[access].map((role) => `${role}s`).join(", ")}`
    : AUDIENCE_OF[access];
}

function securityOf(access: Access): object[] {
  if (access === "public") return [];
  return access === "session" ? [{ session: [] }] : [{ token: [] }, { session: [] }];
}

function errorsOf({ access, params, query, body, errors = [] }: Operation): ErrorCode[] {
  const codes: ErrorCode[] = ["forbidden", "rate_limited", "internal", "unavailable", ...errors];
  if (access !== "public") codes.push("unauthenticated");
  if (params) codes.push("not_found");
  if (query) codes.push("invalid");
  if (body) codes.push("invalid", "too_large", "unsupported_media_type");
  return codes;
}

function parameters(place: "path" | "query", object: z.ZodObject | undefined): object[] {
  return Object.entries(object?.shape ?? {}).map(([name, schema]) => ({
    name,
    in: place,
    required: !z.safeParse(schema, undefined).success,
    schema: jsonSchema(schema, "output"),
  }));
}

function jsonSchema(schema: z.core.$ZodType, io: "input" | "output"): object {
  const { $schema: _dialect, ...described } = z.toJSONSchema(schema, { io });
  return described;
}

function asJson(schema: object): object {
  return { "application/json": { schema } };
}
