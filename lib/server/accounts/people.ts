/** The account that `serve` prints a link for. A migration seeds it, with a team. */
export const SERVER_OWNER_ID = "owner";

/** Selects a `Person` from a relation to a user. */
export const PERSON = { select: { id: true, name: true } } as const;

/** better-auth needs an address for every user, so the server's owner starts with one that cannot exist. */
export function realEmail(email: string): string | null {
  return email.endsWith(".invalid") ? null : email;
}
