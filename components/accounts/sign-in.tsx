"use client";

import { useState } from "react";
import { Form } from "@/components/page/form";
import { Fault } from "@/components/page/parts";
import { api } from "@/components/page/use-call";
import { TextField } from "@/components/ui/fields";
import { OPERATIONS } from "@/lib/api/operations";
import type { SignInWays } from "@/lib/api/resources/accounts";
import { Card } from "./card";
import { SingleSignOn } from "./single-sign-on";

interface SignInProps {
  ways: SignInWays;
  /** The path to go on to. */
  next: string;
  /** Why an attempt by a link or a provider has led back here. */
  fault?: string;
}

export function SignIn({ ways, next, fault }: SignInProps) {
  return (
    <Card title="Sign in to Viewproof">
      <Fault>{fault}</Fault>
      {ways.provider !== null && <SingleSignOn provider={ways.provider} next={next} />}
      {ways.password && <PasswordForm next={next} />}
      {ways.signUp && (
        <p>
          New here? <a href={`/sign-up?${new URLSearchParams({ next })}`}>Make an account</a>.
        </p>
      )}
      <p>
        {ways.password && "Forgot your password? Ask the server's owner for a sign-in link. "}
        If you started this server, open the link that it printed in your terminal.
      </p>
      <p>
        <a href="/examples/fraud-detection">The examples</a> need no account.
      </p>
    </Card>
  );
}

function PasswordForm({ next }: { next: string }) {
  const [email, setEmail] = useState("");
  const [password, setPassword] = useState("");

  async function signIn() {
    await api.call(OPERATIONS.signIn, { body: { email, password } });
    location.assign(next + location.hash);
  }
  return (
    <Form action="Sign in" layout="column" onSubmit={signIn}>
      <TextField label="Email" type="email" autoComplete="username" required value={email} onChange={setEmail} />
      <TextField
        label="Password"
        type="password"
        autoComplete="current-password"
        required
        value={password}
        onChange={setPassword}
      />
    </Form>
  );
}
