import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, test } from "vitest";
import { hasPostgres, startPostgres } from "../postgres-process";
import { ServerProcess } from "../server-process";

export const DATABASES = ["PGlite", "PostgreSQL"] as const;

export interface Deployment {
  server: ServerProcess;
  /** The one that it serves. */
  folder: string;
  isPostgres: boolean;
  /** Set once the tests run. */
  postgres?: Awaited<ReturnType<typeof startPostgres>>;
}

/** Declares some tests. */
export type Suite = (deployment: Deployment) => void;

/** Runs the suites in order, all on one server, since starting one costs more than most of them do. */
export function onDatabase(database: (typeof DATABASES)[number], suites: Record<string, Suite>): void {
  describe(`on ${database}`, () => {
    const isPostgres = database === "PostgreSQL";
    if (isPostgres && !hasPostgres) return void test.skip("its programs are not installed");

    // One account makes most of the requests, and faster than a person would.
    const env = { DATABASE_URL: "", TZ: "America/Los_Angeles", VIEWPROOF_RATE_LIMIT: "1000000" };
    const folder = mkdtempSync(join(tmpdir(), "viewproof-served-"));
    const deployment: Deployment = { server: new ServerProcess({ folder, env }), folder, isPostgres };
    beforeAll(async () => {
      deployment.postgres = isPostgres ? await startPostgres() : undefined;
      env.DATABASE_URL = deployment.postgres?.url ?? "";
      await deployment.server.start();
    });
    afterAll(async () => {
      await deployment.server.dispose();
      deployment.postgres?.dispose();
      rmSync(folder, { recursive: true });
    });
    for (const [name, suite] of Object.entries(suites)) describe(name, () => suite(deployment));
  });
}
