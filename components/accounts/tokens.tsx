import { KeyRound } from "lucide-react";
import { useState } from "react";
import { ConfirmButton } from "@/components/page/confirm-button";
import { Form } from "@/components/page/form";
import { Fault, PagedList, Row, Section } from "@/components/page/parts";
import { Secret } from "@/components/page/secret";
import { api, useAction, usePages } from "@/components/page/use-call";
import { When } from "@/components/page/when";
import { SelectField } from "@/components/ui/fields";
import { OPERATIONS } from "@/lib/api/operations";
import type { Token } from "@/lib/api/resources/tokens";
import { NameField } from "./fields";

const LIFETIMES = [
  { value: "30", label: "In 30 days" },
  { value: "90", label: "In 90 days" },
  { value: "365", label: "In a year" },
  { value: "", label: "Never" },
];

export function Tokens() {
  const tokens = usePages(OPERATIONS.listTokens, { query: {} });
  const { fault, run } = useAction();
  const [name, setName] = useState("");
  const [days, setDays] = useState("90");
  const [made, setMade] = useState<{ id: string; secret: string }>();

  async function create() {
    setMade(await api.call(OPERATIONS.createToken, { body: { name, days: days ? Number(days) : undefined } }));
    setName("");
    tokens.reload();
  }
  async function revoke(tokenId: string) {
    await api.call(OPERATIONS.revokeToken, { params: { tokenId } });
    if (made?.id === tokenId) setMade(undefined);
    tokens.reload();
  }
  return (
    <Section title="API tokens" about="A token lets the command line or CI act as you, with your roles.">
      <Form action="Make a token" onSubmit={create}>
        <NameField label="What it is for" value={name} onChange={setName} />
        <SelectField label="Expires" options={LIFETIMES} value={days} onChange={setDays} />
      </Form>
      {made && (
        <Secret label="New token" value={made.secret}>
          Copy the token now. It is not shown again.
        </Secret>
      )}
      <Fault>{fault}</Fault>
      <PagedList label="API tokens" pages={tokens}>
        {(token) => (
          <Row key={token.id} icon={<KeyRound />} title={token.name} detail={<Life token={token} />}>
            <ConfirmButton
              action="Revoke"
              subject={token.name}
              consequence="Whatever uses this token stops working at once."
              onConfirm={() => run(() => revoke(token.id))}
            />
          </Row>
        )}
      </PagedList>
    </Section>
  );
}

function Life({ token: { lastUsedAt, expiresAt } }: { token: Token }) {
  return (
    <>
      {lastUsedAt ? (
        <>
          Used <When time={lastUsedAt} />
        </>
      ) : (
        "Never used"
      )}
      {expiresAt && (
        <>
          {new Date(expiresAt) > new Date() ? " · expires " : " · expired "}
          <When time={expiresAt} />
        </>
      )}
    </>
  );
}
