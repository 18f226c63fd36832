import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cachedFolder, sha256 } from "./cache.js";

const PYTHON = process.platform === "win32" ? "Scripts/python.exe" : "bin/python";
const INSTALL = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-compile"];
/** pip would compile the packages' own tests too, which are most of pandas and numpy. */
const COMPILE = ["-m", "compileall", "-qq", "-x", "site-packages.*[/\\\\](tests|examples)[/\\\\]"];
/** PySpark comes as source, and pip would compress its 300 MB of jars into a wheel only to unpack them. */
const BUILD_SETTINGS = "[bdist_wheel]\ncompression = stored\n";

/**
 * @typedef {object} Recipe
 * @property {string} name its folder in the cache
 * @property {string[]} requirements files, installed one at a time, since pip wants hashes for every package or for none
 * @property {string[]} pipOptions
 * @property {(place: string) => string} begin is called only if there is work to do, and gives the Python to do it with
 * @property {() => Error} failure for after venv or pip has printed its own reason
 */

/**
 * The interpreter of a cached virtual environment, which is made on first use. Run its tools with `-m`: their scripts
 * name the folder in which it was made.
 * @param {Recipe} recipe
 */
export async function cachedVenv({ name, requirements, pipOptions, begin, failure }) {
  const key = sha256(...requirements.map((file) => readFileSync(file))).slice(0, 16);
  // The interpreter is a link, which breaks when the machine's Python moves.
  const venv = await cachedFolder(name, key, PYTHON, (partial, place) => {
    const [python, settings] = [join(partial, PYTHON), join(partial, "build.cfg")];
    const env = { DIST_EXTRA_CONFIG: settings, ...process.env };
    /** @type {(program: string, words: string[]) => void} */
    const run = (program, words) => {
      if (spawnSync(program, words, { env, stdio: ["ignore", 2, 2] }).status !== 0) throw failure();
    };
    writeFileSync(settings, BUILD_SETTINGS);
    run(begin(place), ["-m", "venv", partial]);
    for (const file of requirements) run(python, [...INSTALL, ...pipOptions, "-r", file]);
    // It fails for a file that is meant for another version of Python, which does no harm.
    spawnSync(python, [...COMPILE, partial]);
  });
  return join(venv, PYTHON);
}
