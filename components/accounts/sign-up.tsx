"use client";

import { useState } from "react";
import { useAccount } from "@/components/page/account-context";
import { Form } from "@/components/page/form";
import { api } from "@/components/page/use-call";
import { OPERATIONS } from "@/lib/api/operations";
import { invitationUrl, signInUrl } from "@/lib/api/pages";
import type { SignInWays } from "@/lib/api/resources/accounts";
import type { Team } from "@/lib/api/resources/teams";
import { Card } from "./card";
import { EmailField, NameField, NewPasswordField } from "./fields";
import { ROLE_MEANINGS } from "./roles";
import { SingleSignOn } from "./single-sign-on";

export function SignUp({ ways, next }: { ways: SignInWays; next: string }) {
  return (
    <Card title="Make an account">
      <SignUpForm ways={ways} next={next} />
    </Card>
  );
}

export function Invitation({ ways, team, secret }: { ways: SignInWays; team: Team; secret: string }) {
  const account = useAccount();
  async function join() {
    await api.call(OPERATIONS.join, { body: { invitation: secret } });
    location.assign("/projects");
  }
  return (
    <Card title={`Join ${team.name}`}>
      <p>
        You are invited as {team.role}, who {ROLE_MEANINGS[team.role]}.
      </p>
      {account ? (
        <Form action="Join the team" layout="column" onSubmit={join} />
      ) : (
        <SignUpForm ways={ways} next="/projects" invitation={secret} />
      )}
      {account && <p>You are signed in as {account.email ?? account.name}.</p>}
    </Card>
  );
}

function SignUpForm({ ways, next, invitation }: { ways: SignInWays; next: string; invitation?: string }) {
  const [name, setName] = useState("");
  const [email, setEmail] = useState("");
  const [password, setPassword] = useState("");
  // Whoever signs in another way has yet to use the invitation.
  const back = invitation === undefined ? next : invitationUrl(invitation);

  async function signUp() {
    await api.call(OPERATIONS.signUp, { body: { name, email, password, invitation } });
    location.assign(next);
  }
  return (
    <>
      {ways.provider !== null && <SingleSignOn provider={ways.provider} next={back} invitation={invitation} />}
      <Form action="Make an account" layout="column" onSubmit={signUp}>
        <NameField value={name} onChange={setName} />
        <EmailField value={email} onChange={setEmail} />
        <NewPasswordField label="Password" value={password} onChange={setPassword} />
      </Form>
      <p>
        Have an account? <a href={signInUrl(back)}>Sign in</a>.
      </p>
    </>
  );
}
