import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type next from "next";
import { UserError } from "@/lib/problem/user-error";
import { logConsole } from "../log";
import type { App } from "./server";

/** The Next app as the build left it in dist/app, with its own copy of Next. */
export async function builtApp(packageRoot: string, hostname: string, port: number): Promise<App> {
  const dir = join(packageRoot, "dist", "app");
  const manifest = join(dir, ".next", "required-server-files.json");
  if (!existsSync(manifest)) throw new UserError(`The app is not built. Run \`npm run build\` in ${packageRoot}.`);
  // As Next's own standalone server does: the copy has no next.config.js, and nothing to load one with.
  const { config } = JSON.parse(readFileSync(manifest, "utf8"));
  Object.assign(process.env, { NODE_ENV: "production", __NEXT_PRIVATE_STANDALONE_CONFIG: JSON.stringify(config) });

  const createApp: typeof next = createRequire(manifest)("next");
  const app = createApp({ dir, hostname, port });
  await app.prepare();
  logConsole();
  return app.getRequestHandler();
}
