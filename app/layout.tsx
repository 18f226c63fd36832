import "@fontsource-variable/inter";
import "@fontsource-variable/jetbrains-mono";
import "./tokens.css";
import "./base.css";
import type { Metadata } from "next";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { AccountProvider } from "@/components/page/account-context";
import { THEME_SCRIPT } from "@/components/ui/theme-script";
import { nonceOf } from "@/lib/server/http/page-policy";
import { findAccount } from "./visitor";

export const metadata: Metadata = {
  title: { default: "Viewproof", template: "%s · Viewproof" },
  description: "Write feature views, and test them on mock tables as you type.",
};

export default async function RootLayout({ children }: { children: ReactNode }) {
  const nonce = nonceOf(await headers());
  // The examples and the drafts work while the database is down.
  const account = await findAccount().catch(() => null);
  return (
    <html lang="en" suppressHydrationWarning>
      <head>
        <script nonce={nonce} suppressHydrationWarning>
          {THEME_SCRIPT}
        </script>
      </head>
      <body>
        <AccountProvider account={account}>{children}</AccountProvider>
      </body>
    </html>
  );
}
