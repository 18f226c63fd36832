import { expect, test } from "vitest";
import { stampClientAddress } from "./client-address";

test.for([
  [0, "192.0.2.1", "127.0.0.1"],
  [1, "192.0.2.1, 192.0.2.2", "192.0.2.2"],
  [2, "192.0.2.1, 192.0.2.2, 192.0.2.3", "192.0.2.2"],
  [1, undefined, "127.0.0.1"],
  [1, "2001:db8::1:2:3:4:5", "2001:db8:0:1::/64"],
  [1, "::ffff:192.0.2.1", "::ffff:192.0.2.1"],
])("behind %i proxies, X-Forwarded-For: %s names the client %s", ([proxies, forwarded, client]) => {
  const headers = { "x-forwarded-for": forwarded, "x-viewproof-client": "claimed" };
  stampClientAddress({ headers, socket: { remoteAddress: "127.0.0.1" } }, proxies);
  expect(headers["x-viewproof-client"]).toBe(client);
});
