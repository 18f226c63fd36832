import { ApiError } from "@/lib/api/error";

/** Any port, since a tunnel may bring the server to another one. */
const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

/** A page elsewhere can point its own name at 127.0.0.1, but its requests still carry that name. */
export function checkHost(host: string | null | undefined): void {
  if (!LOOPBACK.test(host ?? "")) {
    throw new ApiError("forbidden", "This server answers only to the names 127.0.0.1 and localhost. Use one of them.");
  }
}

/** Lets in the app's own pages, and clients that are not browsers. The sandbox's origin is `null`, so it stays out. */
export function checkOrigin(headers: Headers): void {
  const origin = headers.get("origin");
  const site = headers.get("sec-fetch-site");
  const isOwnOrigin = origin === null || origin === `http://${headers.get("host")}`;
  const isOwnSite = site === null || site === "same-origin" || site === "none";
  if (!isOwnOrigin || !isOwnSite) throw new ApiError("forbidden", "The API does not answer pages from other origins.");
}
