"use client";

import { createContext, type ReactNode, use } from "react";
import type { Account } from "@/lib/api/resources/accounts";

const AccountContext = createContext<Account | null>(null);

export function AccountProvider({ account, children }: { account: Account | null; children: ReactNode }) {
  return <AccountContext value={account}>{children}</AccountContext>;
}

/** Who was signed in when the page was loaded. It is there on every page, the IDE included. */
export function useAccount(): Account | null {
  return use(AccountContext);
}
