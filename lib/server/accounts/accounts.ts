import { hashPassword } from "better-auth/crypto";
import { ApiError } from "@/lib/api/error";
import type { Account, SignUp } from "@/lib/api/resources/accounts";
import { database } from "../database/shared";
import { newId } from "../random";
import { settings } from "../settings";
import { findInvitation, redeemInvitation } from "../teams/invitations";
import { mayCreateTeams, teamsOf } from "../teams/teams";
import type { Caller } from "./caller";
import { passwordChange, storePassword } from "./passwords";

export async function readAccount(caller: Caller): Promise<Account> {
  const { id, name, email, isServerOwner } = caller;
  return {
    id,
    name,
    email,
    isServerOwner,
    mayCreateTeams: mayCreateTeams(caller),
    passwordChange: await passwordChange(caller),
    teams: await teamsOf(id),
  };
}

export async function renameAccount({ id }: Caller, name: string): Promise<void> {
  await database().user.update({ where: { id }, data: { name } });
}

export async function checkMaySignUp(invitation: string | undefined): Promise<void> {
  if (invitation !== undefined) await findInvitation(database(), invitation);
  else if (!settings().openSignUp) {
    throw new ApiError("forbidden", "Sign-up is by invitation. Ask an owner of your team for a link.");
  }
}

/** Gives the new user's id. The account and the use of its invitation are one transaction. */
export async function signUp({ name, email, password, invitation }: SignUp): Promise<string> {
  await checkMaySignUp(invitation);
  const id = newId();
  const hash = await hashPassword(password);
  await database().$transaction(async (client) => {
    const { count } = await client.user.createMany({ data: { id, name, email }, skipDuplicates: true });
    if (count === 0) throw new ApiError("conflict", `${email} has an account already. Sign in to it.`);
    await storePassword(client, id, hash);
    if (invitation !== undefined) await redeemInvitation(client, { id, name }, invitation);
  });
  return id;
}
