import * as duckdb from "@duckdb/duckdb-wasm/blocking";
import { startKernel, type WasmKernel } from "../../kernel";
import { PythonError } from "../../python/bridge";
import type { Call, PageMessage, WorkerMessage } from "../protocol";
import { browserAssets, type Layout, watchingDownloads } from "./downloads";
import { pinToUtc } from "./utc";

// The worker that runs users' code. That code can take it over, so nothing here is part of the sandbox's wall.

/** Set by the build. */
declare const LAYOUT: Layout;

const post: (message: WorkerMessage) => void = postMessage.bind(globalThis);

self.onmessage = async ({ data }: MessageEvent<PageMessage>) => {
  if (data.kind !== "start") return;
  try {
    serve(await start(data.snapshot), data.interrupt);
  } catch (error) {
    // DuckDB leaves a failed download unhandled, and the page is told of it here.
    self.onunhandledrejection = (event) => event.preventDefault();
    fail(error);
  }
};

function start(snapshot: Uint8Array | undefined): Promise<WasmKernel> {
  pinToUtc();
  const assets = browserAssets(new URL("..", import.meta.url), LAYOUT);
  return watchingDownloads(
    LAYOUT.startUp.bytes,
    (download) => post({ kind: "download", download }),
    () => startKernel({ assets, duckdb, snapshot, onProgress: (progress) => post({ kind: "progress", progress }) }),
  );
}

function serve(kernel: WasmKernel, interrupt: Uint8Array | undefined): void {
  const { pyodide } = kernel.runtime;
  pyodide.runPython("from viewproof import interrupts; interrupts.listen()");
  if (interrupt) pyodide.setInterruptBuffer(interrupt);
  self.onmessage = ({ data }: MessageEvent<PageMessage>) => {
    try {
      if (data.kind !== "call") return;
      if (data.changes.length > 0) kernel.writeFiles(data.changes);
      post(answer(kernel, data.call));
    } catch (error) {
      fail(error);
    }
  };
  post({ kind: "ready" });
}

/** Throws if the kernel is no longer fit for another call. */
function answer(kernel: WasmKernel, call: Call): WorkerMessage {
  const { pyodide, database } = kernel.runtime;
  let message: WorkerMessage;
  try {
    message = { kind: "result", result: perform(kernel, call) };
  } catch (error) {
    if (!(error instanceof PythonError && error.interrupted)) throw error;
    message = { kind: "interrupted" };
  }
  // An error that killed DuckDB or Python may have been turned into a result. Using them again shows it.
  database.query("SELECT 1", []);
  const raised = pyodide.runPython("interrupts.take_raised()");
  // Code that swallows the interrupt may leave half of its work behind as if it were whole.
  if (raised !== (message.kind === "interrupted")) throw new Error("the code raised or caught KeyboardInterrupt");
  return message;
}

function perform(kernel: WasmKernel, call: Call): unknown {
  switch (call.method) {
    case "outline":
      return kernel.outline();
    case "runCase":
      return kernel.runCase(call.path);
    case "explain":
      return kernel.explain(call.path, call.cells, call.moved);
    case "planMutation":
      return kernel.planMutation(call.views);
    case "tryMutant":
      return kernel.tryMutant(call.mutant, call.cases);
    case "suggest":
      return kernel.suggest(call.view, call.toCatch);
    case "checkLeaks":
      return kernel.checkLeaks(call.path);
    case "exportCases":
      return kernel.exportCases();
    case "captureCases":
      return kernel.captureCases(call.ids);
    case "columnsRead":
      return kernel.columnsRead(call.view, call.known);
    case "query":
      return kernel.query(call.path, call.sql);
    case "runTests":
      return kernel.runTests(call.ids);
  }
}

function fail(error: unknown): void {
  const [reason = ""] = (error instanceof Error ? error.message : String(error)).split("\n");
  post({ kind: "failed", reason: reason.replace(/\.$/, "") });
}
