import type { Metadata } from "next";
import { requireAccount } from "@/app/visitor";
import { AccountSettings } from "@/components/accounts/account-settings";
import { Frame } from "@/components/page/frame";

export const metadata: Metadata = { title: "Account" };

export default async function AccountPage() {
  return (
    <Frame>
      <AccountSettings account={await requireAccount("/account")} />
    </Frame>
  );
}
