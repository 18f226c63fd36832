import { fileURLToPath } from "node:url";
import { type KernelOptions, startKernel, type WasmKernel } from "./kernel";
import { nodePlatform } from "./node";

/** A real kernel on the built runtime. Starting one takes seconds, so a test file shares it and swaps the project. */
export function startTestKernel(options?: KernelOptions): Promise<WasmKernel> {
  return startKernel(nodePlatform(fileURLToPath(new URL("../../dist/runtime", import.meta.url))), options);
}

const written = new WeakMap<WasmKernel, string[]>();

/** Makes these files the whole project. */
export function setProject(kernel: WasmKernel, files: Record<string, string | Uint8Array>): WasmKernel {
  kernel.writeFiles([
    ...(written.get(kernel) ?? []).map((path) => ({ path, content: null })),
    ...Object.entries(files).map(([path, content]) => ({
      path,
      content: typeof content === "string" ? new TextEncoder().encode(content) : content,
    })),
  ]);
  written.set(kernel, Object.keys(files));
  return kernel;
}
