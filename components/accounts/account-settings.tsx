"use client";

import { useRouter } from "next/navigation";
import { useState } from "react";
import { Form } from "@/components/page/form";
import { PageTitle, Section } from "@/components/page/parts";
import { Secret } from "@/components/page/secret";
import { api } from "@/components/page/use-call";
import { TextField } from "@/components/ui/fields";
import { OPERATIONS } from "@/lib/api/operations";
import type { Account } from "@/lib/api/resources/accounts";
import { EmailField, NameField, NewPasswordField } from "./fields";
import { Tokens } from "./tokens";

export function AccountSettings({ account }: { account: Account }) {
  return (
    <>
      <PageTitle>{account.name}</PageTitle>
      <Profile account={account} />
      {account.passwordChange !== "never" && <Password account={account} />}
      <Tokens />
      {account.isServerOwner && <Recovery />}
    </>
  );
}

function Profile({ account }: { account: Account }) {
  const router = useRouter();
  const [name, setName] = useState(account.name);
  const rename = () => api.call(OPERATIONS.changeAccount, { body: { name } }).then(() => router.refresh());
  return (
    <Section title="Profile" about={account.email && `You sign in as ${account.email}.`}>
      <Form action="Rename" onSubmit={rename}>
        <NameField value={name} onChange={setName} />
      </Form>
    </Section>
  );
}

function Password({ account }: { account: Account }) {
  const router = useRouter();
  const [email, setEmail] = useState<string>();
  const [current, setCurrent] = useState<string>();
  const [password, setPassword] = useState("");
  const [isSet, setIsSet] = useState(false);

  async function change() {
    setIsSet(false);
    await api.call(OPERATIONS.setPassword, { body: { email, current, password } });
    setEmail(undefined);
    setCurrent(undefined);
    setPassword("");
    setIsSet(true);
    router.refresh();
  }
  const about = account.email
    ? "Changing it signs you out everywhere else."
    : "Choose one to sign in without the link that the server prints.";
  return (
    <Section title="Password" about={about}>
      <Form action="Set password" onSubmit={change}>
        {account.email === null && <EmailField value={email ?? ""} onChange={setEmail} />}
        {account.passwordChange === "with-current" && (
          <TextField
            label="Current password"
            type="password"
            autoComplete="current-password"
            required
            value={current ?? ""}
            onChange={setCurrent}
          />
        )}
        <NewPasswordField label="New password" value={password} onChange={setPassword} />
      </Form>
      {isSet && <p role="status">Your password is set.</p>}
    </Section>
  );
}

function Recovery() {
  const [email, setEmail] = useState("");
  const [made, setMade] = useState<{ email: string; url: string }>();
  const make = async () => setMade({ email, ...(await api.call(OPERATIONS.makeSignInLink, { body: { email } })) });
  return (
    <Section
      title="Help someone back in"
      about="As the server's owner, you can stand in for a password reset by email."
    >
      <Form action="Make a sign-in link" onSubmit={make}>
        <TextField label="Their email" type="email" required value={email} onChange={setEmail} />
      </Form>
      {made && (
        <Secret label="Sign-in link" value={location.origin + made.url}>
          {`Whoever has this link can sign in as ${made.email} for a day, or until they choose a new password.`}
        </Secret>
      )}
    </Section>
  );
}
