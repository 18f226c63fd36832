import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { SignUp } from "@/components/accounts/sign-up";
import { ownPath, signInUrl } from "@/lib/api/pages";
import { signInWays } from "@/lib/server/accounts/sign-in-ways";

export const metadata: Metadata = { title: "Make an account" };

export default async function SignUpPage({ searchParams }: { searchParams: Promise<Record<string, unknown>> }) {
  const next = ownPath((await searchParams).next);
  const ways = await signInWays();
  if (!ways.signUp) redirect(`${signInUrl()}?error=signup_disabled`);
  return <SignUp ways={ways} next={next} />;
}
