import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { workerData } from "node:worker_threads";
import type { PipeData } from "./pipe";

// The thread that owns the child process, so that the main thread can block while it waits for a line.

const { program, words, env, port, arrivals }: PipeData = workerData;

function tell(line: string | null): void {
  port.postMessage(line);
  Atomics.add(arrivals, 0, 1);
  Atomics.notify(arrivals, 0);
}

const child = spawn(program, words, { env, stdio: ["pipe", "pipe", 2] });
child.on("error", () => tell(null));
child.stdin?.on("error", () => {});
if (child.stdout)
  createInterface(child.stdout)
    .on("line", tell)
    .on("close", () => tell(null));
port.on("message", (line: string) => child.stdin?.write(`${line}\n`));
