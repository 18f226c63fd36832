import { PHASE_DEVELOPMENT_SERVER } from "next/constants.js";

/** @param {boolean} isDevelopment */
function contentSecurityPolicy(isDevelopment) {
  return [
    "default-src 'self'",
    // Next starts a page from inline scripts, and Monaco styles it inline. React's development build uses eval.
    `script-src 'self' 'unsafe-inline'${isDevelopment ? " 'unsafe-eval'" : ""}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "worker-src 'self' blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** @param {Record<string, string>} headers */
const asList = (headers) => Object.entries(headers).map(([key, value]) => ({ key, value }));

/** @type {(phase: string) => import("next").NextConfig} */
export default (phase) => ({
  // The build then names the files of Next that the app needs, so an installed copy has no dependencies.
  output: "standalone",
  poweredByHeader: false,
  // `npm run dev` would otherwise write an AGENTS.md into the checkout.
  agentRules: false,
  devIndicators: false,
  images: { unoptimized: true },
  // The image library is native code, which would tie the package to the system that built it.
  outputFileTracingExcludes: { "*": ["node_modules/{sharp,@img}/**"] },
  // `npm test` checks the types of the whole repository.
  typescript: { ignoreBuildErrors: true },
  turbopack: { root: import.meta.dirname },
  // The link that `serve` prints. The query goes along.
  redirects: async () => [
    { source: "/", has: [{ type: "query", key: "token" }], destination: "/api/auth/link", permanent: false },
  ],
  headers: async () => [
    {
      source: "/:path*",
      headers: asList({
        // These two give the page SharedArrayBuffer, through which it interrupts Python.
        "Cross-Origin-Opener-Policy": "same-origin",
        "Cross-Origin-Embedder-Policy": "require-corp",
        // Some addresses are secrets, such as an invitation's.
        "Referrer-Policy": "same-origin",
        "X-Content-Type-Options": "nosniff",
        "Content-Security-Policy": contentSecurityPolicy(phase === PHASE_DEVELOPMENT_SERVER),
        "Cross-Origin-Resource-Policy": "same-origin",
      }),
    },
  ],
});
