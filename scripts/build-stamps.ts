import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { sha256 } from "./cache.js";

export interface Part {
  /** Parts to build first. List their output under `inputs` too, if this part reads it. */
  needs?: readonly string[];
  /** The files and folders that decide the output. `!` before a path leaves it out. */
  inputs: readonly string[];
  /** The folder that the part fills, and that no other part writes to. */
  out: string;
  build(root: string, out: string): Promise<void>;
}

const INPUTS_OF_ALL = ["package.json", "package-lock.json"];
const NEVER_AN_INPUT = /\.test\.tsx?$|\/__pycache__$/;

/** Builds a part unless its output was made from these very inputs. Contents count, not times, which Git changes. */
export async function buildIfStale(root: string, name: string, { inputs, out, build }: Part): Promise<void> {
  const stamp = join(root, "dist", ".stamps", name);
  const wanted = fingerprint(root, [...INPUTS_OF_ALL, ...inputs]);
  if (existsSync(join(root, out)) && existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;

  console.log(`Building ${name}`);
  // The stamp goes first and comes back last, so that an interrupted build is never taken for a whole one.
  for (const path of [stamp, join(root, out)]) rmSync(path, { recursive: true, force: true });
  await build(root, join(root, out));
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, wanted);
}

function fingerprint(root: string, inputs: readonly string[]): string {
  function entries(path: string): string[] {
    const stats = statSync(join(root, path), { throwIfNoEntry: false });
    if (!stats || inputs.includes(`!${path}`) || NEVER_AN_INPUT.test(path)) return [];
    if (stats.isDirectory()) return readdirSync(join(root, path)).flatMap((name) => entries(`${path}/${name}`));
    return [`${sha256(readFileSync(join(root, path)))} ${path}`];
  }
  return sha256(inputs.flatMap(entries).sort().join("\n"));
}
