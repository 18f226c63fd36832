import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { cache } from "react";
import { signInUrl } from "@/lib/api/pages";
import type { Account } from "@/lib/api/resources/accounts";
import { readAccount } from "@/lib/server/accounts/accounts";
import { findCaller } from "@/lib/server/accounts/caller";

/** The account of whoever asks for the page. */
export const findAccount = cache(async (): Promise<Account | null> => {
  const caller = await findCaller({ received: new Headers(await headers()) });
  return caller && readAccount(caller);
});

/** Sends someone who is signed out to sign in, and then back to `path`. */
export async function requireAccount(path: string): Promise<Account> {
  return (await findAccount()) ?? redirect(signInUrl(path));
}
