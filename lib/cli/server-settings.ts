import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Option } from "commander";
import { type Settings, settings } from "@/lib/server/settings";

/** This file is two folders deep both as source and as a bundle. */
const PACKAGE_ROOT = fileURLToPath(new URL("../..", import.meta.url));

export function dataOption(): Option {
  return new Option("--data <DIR>", "where saved projects are kept (default: your user's data folder)");
}

/** Adds what the command line knows to the environment, where the server looks for its settings. */
export function serverSettings(dataFolder: string | undefined): Settings {
  process.env.VIEWPROOF_PACKAGE_ROOT = PACKAGE_ROOT;
  if (dataFolder) process.env.VIEWPROOF_DATA = resolve(dataFolder);
  return settings();
}
