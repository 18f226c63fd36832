import { afterAll, beforeAll, describe, test } from "vitest";
import { hasPostgres, startPostgres } from "../postgres-process";
import { ServerProcess } from "../server-process";

export interface Deployment {
  server: ServerProcess;
  isPostgres: boolean;
  /** Set once the tests run. */
  postgres?: Awaited<ReturnType<typeof startPostgres>>;
}

/** Declares the same tests twice, each time with a server that lasts for them all: on PGlite, and on PostgreSQL. */
export function onEachDatabase(declare: (deployment: Deployment) => void, { folder = "", env = {} } = {}): void {
  describe.for(["PGlite", "PostgreSQL"])("on %s", (engine) => {
    const isPostgres = engine === "PostgreSQL";
    if (isPostgres && !hasPostgres) return void test.skip("its programs are not installed");

    const settings = { ...env, DATABASE_URL: "", TZ: "America/Los_Angeles" };
    const deployment: Deployment = { server: new ServerProcess({ folder, env: settings }), isPostgres };
    beforeAll(async () => {
      deployment.postgres = isPostgres ? await startPostgres() : undefined;
      settings.DATABASE_URL = deployment.postgres?.url ?? "";
      await deployment.server.start();
    });
    afterAll(async () => {
      await deployment.server.dispose();
      deployment.postgres?.dispose();
    });
    declare(deployment);
  });
}
