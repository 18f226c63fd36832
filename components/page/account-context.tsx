"use client";

import { createContext, type ReactNode, use } from "react";
import { may } from "@/lib/api/access";
import type { Account } from "@/lib/api/resources/accounts";
import type { Team } from "@/lib/api/resources/teams";

const AccountContext = createContext<Account | null>(null);

export function AccountProvider({ account, children }: { account: Account | null; children: ReactNode }) {
  return <AccountContext value={account}>{children}</AccountContext>;
}

/** Who was signed in when the page was loaded. It is there on every page, the IDE included. */
export function useAccount(): Account | null {
  return use(AccountContext);
}

/** Where a new project can go. */
export function useEditableTeams(): Team[] {
  return useAccount()?.teams.filter(({ role }) => may(role, "edit")) ?? [];
}
