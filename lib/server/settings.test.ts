import { expect, test } from "vitest";
import { settings } from "./settings";

test("an empty setting is one that is not set, and sign-up is closed unless it is opened", () => {
  expect(settings({ VIEWPROOF_SIGN_UP: "", VIEWPROOF_URL: "" })).toMatchObject({ openSignUp: false, url: "" });
  expect(settings({ VIEWPROOF_SIGN_UP: "open" }).openSignUp).toBe(true);
});

test("the server's address is kept as an origin", () => {
  expect(settings({ VIEWPROOF_URL: "https://Viewproof.example:443/" }).url).toBe("https://viewproof.example");
});

test.for([
  ["VIEWPROOF_URL", "viewproof.example", "must be an address such as"],
  ["VIEWPROOF_URL", "https://example.com/viewproof", "must be an address with no path"],
  ["VIEWPROOF_SIGN_UP", "yes", "must be open or invitation"],
  ["VIEWPROOF_PROXIES", "true", "must be a whole number from 0 up"],
  ["VIEWPROOF_RATE_LIMIT", "0", "must be a whole number from 1 up"],
  ["VIEWPROOF_LOG", "debug", "must be info, warn or error"],
  ["VIEWPROOF_OIDC_ISSUER", "https://login.example", "needs VIEWPROOF_OIDC_CLIENT_ID"],
])("%s=%s is refused with what it takes", ([name, value, words]) => {
  expect(() => settings({ [name]: value })).toThrow(`${name} ${words}`);
});
