import { z } from "zod";
import manifest from "@/package.json";
import { type ErrorCode, STATUS_OF } from "./error";
import { OPERATIONS, type Operation } from "./operations";
import { errorSchema } from "./schemas";

const MEANING_OF: Record<ErrorCode, string> = {
  invalid: "The request, or a path in it, is not valid.",
  forbidden: "The request names another host, or comes from another origin's page.",
  not_found: "There is no such thing.",
  stale_base: "Something else was saved after the base. Nothing was written.",
  too_large: "The request, a file or the project is past a limit.",
  unsupported_media_type: "The body is not application/json.",
  internal: "A fault in the server, which has logged it.",
  unavailable: "The database does not answer.",
};

const SECURITY_OF: Record<Operation["access"], object[]> = { public: [] };

export function openApiDocument() {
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
      description: "Projects, their revisions, and the served folder.",
    },
    servers: [{ url: "/" }],
    paths,
    components: { schemas: { Error: jsonSchema(errorSchema, "output") } },
  };
}

function describe(operation: Operation): object {
  const { summary, access, params, query, body, status, response } = operation;
  const refusals = errorsOf(operation).map((code) => [
    STATUS_OF[code],
    { description: `${code}: ${MEANING_OF[code]}`, content: asJson({ $ref: "#/components/schemas/Error" }) },
  ]);
  return {
    summary,
    security: SECURITY_OF[access],
    parameters: [...parameters("path", params), ...parameters("query", query)],
    ...(body && { requestBody: { required: true, content: asJson(jsonSchema(body, "input")) } }),
    responses: {
      [status]: { description: status === 201 ? "Saved." : "Done.", content: asJson(jsonSchema(response, "output")) },
      ...Object.fromEntries(refusals),
    },
  };
}

function errorsOf({ params, query, body, errors = [] }: Operation): ErrorCode[] {
  const codes: ErrorCode[] = ["forbidden", "internal", ...errors];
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
