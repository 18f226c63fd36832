import { namedViews } from "@/lib/dependencies/defined-views";
import { statementsOf } from "@/lib/dependencies/statements";
import type { Client } from "./database/database";
import type { Tree } from "./trees";

const NAME = /^[\p{L}\p{N}_-]{1,200}$/u;
const MOST_VIEWS_IN_A_FILE = 1000;

/** The server runs no one's code, so it finds only the views whose names are written out. */
export function viewNamesIn(source: string): string[] {
  const views = namedViews(statementsOf(source)).filter(({ name, isService }) => !isService && NAME.test(name));
  return [...new Set(views.map(({ name }) => name))].slice(0, MOST_VIEWS_IN_A_FILE);
}

/** Brings the project's searchable views up to date with a new latest revision, whose changed files have content. */
export async function indexViews(client: Client, projectId: string, tree: Tree): Promise<void> {
  const python = [...tree].filter(([path]) => path.endsWith(".py"));
  const unchanged = python.flatMap(([path, { content }]) => (content ? [] : [path]));
  const known = await client.projectView.findMany({ where: { projectId }, distinct: "path", select: { path: true } });
  const kept = new Set(unchanged);
  const stale = known.flatMap(({ path }) => (kept.has(path) ? [] : [path]));
  if (stale.length > 0) await client.projectView.deleteMany({ where: { projectId, path: { in: stale } } });
  const data = python.flatMap(([path, { content }]) =>
    content ? viewNamesIn(new TextDecoder().decode(content)).map((name) => ({ projectId, path, name })) : [],
  );
  if (data.length > 0) await client.projectView.createMany({ data });
}
