import { statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Kernel } from "@/lib/kernel/kernel";
import { counted } from "@/lib/table/text";
import { paint } from "../terminal";

// The files are polled, which also works on network drives and in containers, and never enters node_modules.
// No signal is handled: a handler could not run while Python loops, and Ctrl+C must end that too.

/** Each file's size and times, by its path. */
type Stamps = Map<string, string>;

const PAUSE_MILLISECONDS = 150;
/** A large project is polled less often, so that watching takes at most a tenth of a core. */
const PAUSES_PER_SCAN = 10;
const SOURCE = /\.(py|ya?ml|toml)$|^\.tectonignore$/;

/** Calls `round` now and after every change, for ever. It gives the files that it wrote, which are no change. */
export async function watch(kernel: Kernel, root: string, round: () => Promise<readonly string[]>): Promise<never> {
  let pause = PAUSE_MILLISECONDS;
  function scan(): Stamps {
    const began = performance.now();
    const stamps: Stamps = new Map(kernel.files().map((path) => [path, stampOf(join(root, path))]));
    pause = Math.max(PAUSE_MILLISECONDS, PAUSES_PER_SCAN * (performance.now() - began));
    return stamps;
  }

  let seen = scan();
  let mayBeEcho = false;
  for (;;) {
    const written = await round();
    let now = scan();
    // A test may write a file each time. So after a run that only such files set off, they set off no other.
    const isOwn = (path: string) => written.includes(path) || (mayBeEcho && !SOURCE.test(path));
    const during = changes(seen, now).filter((path) => !isOwn(path));
    console.log(paint("dim", "Watching for changes. Ctrl+C stops."));

    // It waits for a scan that shows nothing new, since an editor or Git may be halfway through its writes.
    const changed = new Set(during);
    for (let isQuiet = false; !isQuiet || changed.size === 0; ) {
      await sleep(pause);
      seen = now;
      now = scan();
      const fresh = changes(seen, now);
      for (const path of fresh) changed.add(path);
      isQuiet = fresh.length === 0;
    }
    mayBeEcho = changed.size === during.length && !during.some((path) => SOURCE.test(path));
    const [first, ...others] = changed;
    console.log(
      paint("dim", `\nChanged: ${first}${others.length ? ` and ${counted(others.length, "other file")}` : ""}\n`),
    );
    kernel.noticeChanges([...changed]);
  }
}

function changes(before: Stamps, after: Stamps): string[] {
  const paths = new Set([...before.keys(), ...after.keys()]);
  return [...paths].filter((path) => before.get(path) !== after.get(path) && !isScratch(path));
}

/** Editors' swap files and backups, and the hidden files of other tools. */
function isScratch(path: string): boolean {
  return /(^|\/)[.#][^/]*$|~$/.test(path) && path !== ".tectonignore";
}

function stampOf(path: string): string {
  try {
    const { size, mtimeMs, ctimeMs } = statSync(path);
    return `${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "";
  }
}
