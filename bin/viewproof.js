#!/usr/bin/env node
import { existsSync } from "node:fs";

const cli = new URL("../dist/cli/cli.js", import.meta.url);
if (existsSync(cli)) {
  await import(cli.href);
} else {
  console.error("Viewproof is not built yet. Run `npm ci && npm run build` in its folder.");
  process.exitCode = 2;
}
