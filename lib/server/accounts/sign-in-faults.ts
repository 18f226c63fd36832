/** By better-auth's codes, but for the first. A code comes from the address bar, so it is never shown itself. */
const MESSAGES = new Map([
  ["link", "That sign-in link has expired, or is another server's. Each start of the server prints a new one."],
  ["signup_disabled", "Sign-up is by invitation. Ask an owner of your team for a link."],
  ["account_not_linked", "That email address has an account with a password. Sign in with the password."],
  ["access_denied", "The provider did not let you in. Try again, or ask whoever manages it."],
  ["email_not_found", "The provider gave no email address. Ask whoever manages it to share one."],
]);

export function describeSignInFault(code: string): string {
  return MESSAGES.get(code) ?? "Signing in through the provider failed. Try again. The server's log says more.";
}
