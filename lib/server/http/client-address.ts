import type { IncomingMessage } from "node:http";
import { isIPv6 } from "node:net";

/** A route cannot see the socket, so the server tells it in this header, over whatever the client put there. */
const HEADER = "x-viewproof-client";

/** Only the entries that our own proxies added to `X-Forwarded-For` can be believed, and they are the last. */
export function stampClientAddress({ headers, socket }: IncomingMessage, proxies: number): string {
  const forwarded = String(headers["x-forwarded-for"] ?? "").match(/[^\s,]+/g) ?? [];
  const hops = [...forwarded, socket.remoteAddress ?? ""];
  headers[HEADER] = networkOf(hops.at(-1 - proxies) ?? hops[0] ?? "");
  return headers[HEADER];
}

export function clientAddress(received: Headers): string {
  return received.get(HEADER) ?? "";
}

/** One subscriber has a whole /64 of IPv6 addresses. */
function networkOf(address: string): string {
  if (!isIPv6(address) || address.includes(".")) return address;
  const [head = [], tail = []] = address.split("::").map((half) => half.match(/[^:]+/g) ?? []);
  const groups = [...head, ...Array(8 - head.length - tail.length).fill("0"), ...tail];
  return `${groups.slice(0, 4).join(":")}::/64`;
}
