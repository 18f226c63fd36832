import { createReadStream, statSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createBrotliDecompress } from "node:zlib";

// These are served before Next sees the request. Its route handlers cannot send a file that is already compressed,
// and it redirects some paths, after which a Content Security Policy no longer looks at the path.

export const RUNTIME_PREFIX = "/runtime/";

const RELAY = "relay.js";
const HASHED = /^[0-9a-f]{16}\/\w[\w.-]{0,99}$/;
/** Nothing that could end a source or a directive of the policy. */
const HOST = /^[a-z0-9.-]+(:\d+)?$/i;
const TAKES_BROTLI = /\bbr\b(?!;\s*q=0(\.0*)?(,|$))/;

const TYPES: Record<string, string> = {
  ".js": "text/javascript",
  ".json": "application/json",
  ".wasm": "application/wasm",
};

/** Sends one of the files that the build left, compressed, in `folder`. All of them are public. */
export async function sendRuntimeFile(folder: string, request: IncomingMessage, response: ServerResponse) {
  const [path = ""] = (request.url ?? "").slice(RUNTIME_PREFIX.length).split("?");
  const file = join(folder, `${path}.br`);
  const size = path === RELAY || HASHED.test(path) ? statSync(file, { throwIfNoEntry: false })?.size : undefined;
  if (size === undefined) {
    response.writeHead(404, { "Content-Type": "text/plain" }).end("There is no such file. Reload the page.");
    return;
  }

  // Browsers take Brotli only over HTTPS and from localhost.
  const takesBrotli = TAKES_BROTLI.test(String(request.headers["accept-encoding"]));
  response.writeHead(200, {
    "Content-Type": TYPES[extname(path)] ?? "application/octet-stream",
    "X-Content-Type-Options": "nosniff",
    "Content-Security-Policy": sandboxPolicy(request.headers.host ?? ""),
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Embedder-Policy": "require-corp",
    // To the sandbox, which has no origin, these files are another origin's.
    "Access-Control-Allow-Origin": "*",
    "Cross-Origin-Resource-Policy": "cross-origin",
    "Cache-Control": path === RELAY ? "no-store" : "public, max-age=31536000, immutable",
    Vary: "Accept-Encoding",
    ...(takesBrotli && { "Content-Encoding": "br", "Content-Length": size }),
  });
  const stages = [createReadStream(file), ...(takesBrotli ? [] : [createBrotliDecompress()]), response];
  await pipeline(stages).catch((error) => {
    // Closing the tab cuts a download short.
    if (error.code !== "ERR_STREAM_PREMATURE_CLOSE") throw error;
  });
}

/** What the kernel's worker inherits from the relay: it may load the runtime's files, and reach nothing else. */
function sandboxPolicy(host: string): string {
  if (!HOST.test(host)) return "default-src 'none'";
  const runtime = host + RUNTIME_PREFIX;
  return `default-src 'none'; script-src ${runtime} 'wasm-unsafe-eval'; connect-src ${runtime}; worker-src data:`;
}
