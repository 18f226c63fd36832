import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";

/** Next finds the nonce in the request's copy of the policy, and puts it on the scripts that start the page. */
export function applyPagePolicy(request: IncomingMessage, response: ServerResponse): void {
  // React's development build uses eval.
  const evaluation = process.env.NODE_ENV === "production" ? "" : " 'unsafe-eval'";
  const policy = [
    "default-src 'self'",
    `script-src 'self' 'nonce-${randomBytes(16).toString("base64")}'${evaluation}`,
    // Monaco styles its lines inline.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "worker-src 'self' blob:",
    "frame-src 'none'",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
  request.headers["content-security-policy"] = policy;
  response.setHeader("Content-Security-Policy", policy);
}

export function nonceOf(received: Pick<Headers, "get">): string | undefined {
  return /'nonce-([^']+)'/.exec(received.get("content-security-policy") ?? "")?.[1];
}
