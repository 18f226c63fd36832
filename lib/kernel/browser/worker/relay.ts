import type { PageMessage, WorkerMessage } from "../protocol";
import { cachedSnapshot, cacheSnapshotSoon } from "./snapshot";

// The trusted worker between the page and the kernel. It has the app's origin, and runs nothing that it is sent.
// A worker made from a data: URL has no origin, and takes its Content Security Policy from this script's response.

/** Set by the build. */
declare const KERNEL_PATH: string;

const kernelUrl = new URL(KERNEL_PATH, location.href).href;

// Messages would be lost while the kernel's script is on its way.
const boot = `
const early = [];
onmessage = (event) => early.push(event);
import(${JSON.stringify(kernelUrl)}).then(
  () => early.forEach(onmessage),
  () => postMessage({ kind: "failed", reason: "it could not be downloaded" }),
);`;

const kernel = new Worker(`data:text/javascript,${encodeURIComponent(boot)}`, { type: "module" });

function fail(reason: string): void {
  postMessage({ kind: "failed", reason } satisfies WorkerMessage);
}

// The page sends nothing after `start` until the kernel is ready, so the wait reorders nothing.
self.onmessage = async ({ data }: MessageEvent<PageMessage>) => {
  const snapshot = data.kind === "start" && (await cachedSnapshot());
  if (snapshot) kernel.postMessage({ ...data, snapshot }, [snapshot.buffer]);
  else kernel.postMessage(data);
};
kernel.onmessage = ({ data }) => {
  postMessage(data);
  if (data?.kind === "result") cacheSnapshotSoon();
};
kernel.onmessageerror = () => fail("its message could not be read");
kernel.onerror = (event) => {
  event.preventDefault();
  fail(event.message ?? "the browser refused its worker");
};
