import { type Statement, statementsOf } from "@/lib/dependencies/statements";
import type { Client } from "./database/database";
import type { Tree } from "./trees";

const DECORATOR = /^@(\w+\.)*\w*(feature_view|feature_package)\b/;
const CONSTRUCTOR = /^\w+=(\w+\.)*\w*Feature(View|Table|Package)\(/;
const FUNCTION = /^def ([\p{L}\p{N}_]+)/u;
const NAME = /^[\p{L}\p{N}_-]{1,200}$/u;
const MOST_VIEWS_IN_A_FILE = 1000;

/** The server runs no one's code, so it finds only the views whose names are written out. */
export function viewNamesIn(source: string): string[] {
  const names = new Set<string>();
  let awaitsFunction = false;
  for (const statement of statementsOf(source)) {
    const { code } = statement;
    const isDecorator = DECORATOR.test(code);
    const given = isDecorator || CONSTRUCTOR.test(code) ? nameArgument(statement) : undefined;
    const name = given ?? (awaitsFunction ? FUNCTION.exec(code)?.[1] : undefined);
    if (name !== undefined && NAME.test(name)) names.add(name);
    awaitsFunction = code.startsWith("@") && (isDecorator ? given === undefined : awaitsFunction);
  }
  return [...names].slice(0, MOST_VIEWS_IN_A_FILE);
}

/** The call's own `name=`, and not that of a call among its arguments. */
function nameArgument({ code, strings }: Statement): string | undefined {
  let depth = 0;
  for (const [found, index] of code.matchAll(/\bname="(\d+)"(?=[,)])|[()]/g)) {
    if (index === undefined) depth += found === "(" ? 1 : -1;
    else if (depth === 1) return strings[Number(index)]?.text;
  }
  return undefined;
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
