import type { SignInWays } from "@/lib/api/resources/accounts";
import { database } from "../database/shared";
import { settings } from "../settings";
import { PASSWORD_PROVIDER } from "./people";

export async function signInWays(): Promise<SignInWays> {
  const { openSignUp, oidc } = settings();
  const withPassword = await database().account.findFirst({ where: { providerId: PASSWORD_PROVIDER } });
  return { password: withPassword !== null, provider: oidc?.name ?? null, signUp: openSignUp };
}
