import { join } from "node:path";
import next from "next";
import { serveCommand } from "@/lib/cli/serve";
import type { LoadApp } from "@/lib/server/http/server";
import { build, ROOT } from "./tools.js";

const loadLiveApp: LoadApp = async (hostname, port) => {
  const app = next({ dev: true, dir: ROOT, hostname, port });
  await app.prepare();
  return app.getRequestHandler();
};

build("prisma", "browser", "api");
// A migration that is still being written must not reach the developer's own projects.
process.env.VIEWPROOF_DATA ||= join(ROOT, ".viewproof");
await serveCommand(loadLiveApp).name("npm run dev --").parseAsync();
