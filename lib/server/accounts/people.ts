/** The account that `serve` prints a link for. A migration seeds it, with a team. */
export const SERVER_OWNER_ID = "owner";

/** better-auth's name for signing in by password. */
export const PASSWORD_PROVIDER = "credential";
/** Ours for the OIDC provider. It is part of the address to which the provider sends people back. */
export const OIDC_PROVIDER = "oidc";

/** Selects a `Person` from a relation to a user. */
export const PERSON = { select: { id: true, name: true } } as const;

/** better-auth needs an address for every user, so the server's owner starts with one that cannot exist. */
export function realEmail(email: string): string | null {
  return email.endsWith(".invalid") ? null : email;
}
