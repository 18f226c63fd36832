import type { Metadata } from "next";
import { SignIn } from "@/components/accounts/sign-in";
import { ownPath } from "@/lib/api/pages";
import { describeSignInFault } from "@/lib/server/accounts/sign-in-faults";
import { signInWays } from "@/lib/server/accounts/sign-in-ways";

export const metadata: Metadata = { title: "Sign in" };

export default async function SignInPage({ searchParams }: { searchParams: Promise<Record<string, unknown>> }) {
  const { next, error } = await searchParams;
  const fault = typeof error === "string" ? describeSignInFault(error) : undefined;
  return <SignIn ways={await signInWays()} next={ownPath(next)} fault={fault} />;
}
