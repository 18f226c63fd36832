import type { Rows } from "../row";

export default {
  checkHealth: {},
  describeApi: {},
  readFolder: {},
  stampFolder: {},
  editFolder: { attempt: async ({ server }) => ({ body: { base: (await server.call("/api/folder")).body.version } }) },
} satisfies Rows;
