import { ApiError } from "@/lib/api/error";

/** Any port, since a tunnel may bring the server to another one. */
const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

/** A page elsewhere can point its own name at this server's address, but its requests still carry that name. */
export function checkHost(host: string | undefined, ownUrl: string): void {
  if (LOOPBACK.test(host ?? "") || host?.toLowerCase() === new URL(ownUrl).host) return;
  const remedy = "Use 127.0.0.1 or localhost, or set VIEWPROOF_URL to the server's address.";
  throw new ApiError("forbidden", `This server does not answer to that name. ${remedy}`);
}

/** Lets in the app's own pages, and clients that are not browsers. The sandbox's origin is `null`, so it stays out. */
export function checkOrigin(headers: Headers, ownUrl: string): void {
  const origin = headers.get("origin");
  const host = headers.get("host") ?? "";
  const site = headers.get("sec-fetch-site");
  const isOwnOrigin = origin === null || origin === ownUrl || (LOOPBACK.test(host) && origin === `http://${host}`);
  const isOwnSite = site === null || site === "same-origin" || site === "none";
  if (!isOwnOrigin || !isOwnSite) throw new ApiError("forbidden", "The API does not answer pages from other origins.");
}
