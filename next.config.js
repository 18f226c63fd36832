/** @param {Record<string, string>} headers */
const asList = (headers) => Object.entries(headers).map(([key, value]) => ({ key, value }));

/** @type {import("next").NextConfig} */
export default {
  // The build then names the files of Next that the app needs, so an installed copy has no dependencies.
  output: "standalone",
  poweredByHeader: false,
  // `npm run dev` would otherwise write an AGENTS.md into the checkout.
  agentRules: false,
  devIndicators: false,
  images: { unoptimized: true },
  // The image library is native code, which would tie the package to the system that built it. The server reads users'
  // folders, so Next takes every file of the checkout for one that it may need, and fails if one goes while it copies.
  // A pattern matches at any depth, so `dist` would take Next's own code with it.
  outputFileTracingExcludes: { "*": ["node_modules/{sharp,@img}/**", "{.git,.viewproof,test-results}/**"] },
  // `npm test` checks the types of the whole repository.
  typescript: { ignoreBuildErrors: true },
  // Loading every route at start-up would keep the first page waiting.
  experimental: { preloadEntriesOnStart: false },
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
        "Cross-Origin-Resource-Policy": "same-origin",
      }),
    },
  ],
};
