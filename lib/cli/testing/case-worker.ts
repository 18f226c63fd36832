import { parentPort, workerData } from "node:worker_threads";
import { openProject } from "../project";
import { judgeRemaining, type WorkerData } from "./workers";

// A thread of `viewproof test`, with a kernel of its own.

const work: WorkerData = workerData;
for (const result of judgeRemaining(await openProject(work.root, work.options), work)) parentPort?.postMessage(result);
