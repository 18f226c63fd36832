import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { DATABASES, type Deployment, onDatabase } from "./databases";

const CLIENTS = 50;
/** Five clients to a project, so that saves also race each other. */
const PROJECTS = 10;
/** Each takes a restart, so the full run is made on request. */
const KILLS = Number(process.env.VIEWPROOF_TEST_KILLS ?? 3);
const PAUSE_MS = 200;

for (const database of DATABASES) onDatabase(database, { durability });

function durability(deployment: Deployment): void {
  const { server, isPostgres } = deployment;

  test(`${CLIENTS} clients lose no acknowledged save to ${KILLS} kills and a restart`, {
    timeout: 900_000,
  }, async () => {
    const projects = [];
    for (let made = 0; made < PROJECTS; made++) {
      projects.push((await server.call("/api/projects", { name: "busy", files: [] })).body.id);
    }
    const acknowledged = [];
    const statuses = new Set();
    let cutShort = 0;
    let isOver = false;
    let running = Promise.resolve();

    async function keepSaving(client) {
      const project = `/api/projects/${projects[client % PROJECTS]}`;
      for (let count = 0; !isOver; count++) {
        await running;
        const base = (await server.call(project).catch(() => ({}))).body?.latestRevision;
        const file = { path: `client-${client}`, content: `${client}.${count} `.repeat(200), encoding: "utf8" };
        const save = () => server.call(`${project}/revisions`, { base, write: [file] }).catch(() => void cutShort++);
        const answer = base && (await save());
        if (answer) statuses.add(answer.status);
        if (answer?.status === 201) acknowledged.push({ project, number: answer.body.number, file });
        else await setTimeout(PAUSE_MS);
      }
    }
    async function afterMoreSaves(count) {
      const wanted = acknowledged.length + count;
      await expect.poll(() => acknowledged.length, { interval: 5, timeout: 120_000 }).toBeGreaterThanOrEqual(wanted);
    }

    const clients = Array.from({ length: CLIENTS }, (_, client) => keepSaving(client));
    try {
      for (let kill = 0; kill < KILLS; kill++) {
        await afterMoreSaves(3 + (kill % 5));
        running = server.restart("SIGKILL");
        await running;
      }
      await afterMoreSaves(5);
      if (isPostgres) deployment.postgres.crash();
      else running = server.restart();
      await running;
      await afterMoreSaves(PROJECTS * 2);
    } finally {
      isOver = true;
      await Promise.all(clients);
    }

    expect(cutShort, "saves that were under way at a kill").toBeGreaterThanOrEqual(KILLS);
    expect([201, 409, 503]).toEqual(expect.arrayContaining([...statuses]));
    for (const { project, number, file } of acknowledged) {
      const { items } = (await server.call(`${project}/revisions/${number}/changes`)).body;
      const { path, ...after } = file;
      expect(items).toMatchObject([{ path, after }]);
    }
    for (const id of projects) {
      const { body } = await server.call(`/api/projects/${id}/revisions/latest`);
      const paths = acknowledged.filter(({ project }) => project.endsWith(id)).map(({ file }) => file.path);
      expect(body.files.map(({ path }) => path)).toEqual(expect.arrayContaining(paths));
    }
  });
}
