import { decodeContent } from "@/lib/api/encoding";
import { OPERATIONS } from "@/lib/api/operations";
import { readCaseAt, removeCase, writeCase } from "@/lib/server/cases";
import { route } from "@/lib/server/http/route";

export const GET = route(OPERATIONS.readCase, ({ project, params, query }) =>
  readCaseAt(project, params.path, query.revision),
);

export const PUT = route(OPERATIONS.writeCase, ({ caller, project, params: { path }, body }) =>
  writeCase(caller, project, path, {
    ...body,
    content: decodeContent({ path, content: body.content, encoding: "utf8" }),
  }),
);

export const DELETE = route(OPERATIONS.removeCase, ({ caller, project, params, query }) =>
  removeCase(caller, project, params.path, query.base),
);
