import { Link } from "lucide-react";
import { useState } from "react";
import { ROLE_MEANINGS, ROLE_OPTIONS } from "@/components/accounts/roles";
import { Form } from "@/components/page/form";
import { Fault, PagedList, Row, Section } from "@/components/page/parts";
import { Secret } from "@/components/page/secret";
import { api, useAction, usePages } from "@/components/page/use-call";
import { When } from "@/components/page/when";
import { Button } from "@/components/ui/button";
import { SelectField, TextField } from "@/components/ui/fields";
import type { Role } from "@/lib/api/access";
import { OPERATIONS } from "@/lib/api/operations";
import type { Team } from "@/lib/api/resources/teams";
import { LIMITS } from "@/lib/files/limits";

const THIS_MACHINE = /^(127\.0\.0\.1|localhost)$/;

export function Invitations({ team, onChange }: { team: Team; onChange: () => void }) {
  const params = { teamId: team.id };
  const invitations = usePages(OPERATIONS.listInvitations, { params, query: {} });
  const { fault, run } = useAction();
  const [note, setNote] = useState("");
  const [role, setRole] = useState<Role>("editor");
  const [made, setMade] = useState<{ id: string; url: string }>();

  function changed() {
    invitations.reload();
    onChange();
  }
  async function invite() {
    setMade(await api.call(OPERATIONS.invite, { params, body: { role, note } }));
    setNote("");
    changed();
  }
  async function revoke(invitationId: string) {
    await api.call(OPERATIONS.revokeInvitation, { params: { ...params, invitationId } });
    if (made?.id === invitationId) setMade(undefined);
    changed();
  }
  return (
    <Section title="Invitations" about={`A link lets one person join as ${role}, who ${ROLE_MEANINGS[role]}.`}>
      <Form action="Make a link" onSubmit={invite}>
        <TextField label="Whom it is for" value={note} maxLength={LIMITS.nameLength} onChange={setNote} />
        <SelectField label="Role" options={ROLE_OPTIONS} value={role} onChange={setRole} />
      </Form>
      {made && (
        <Secret label="Invitation link" value={location.origin + made.url}>
          {THIS_MACHINE.test(location.hostname)
            ? "This link is not shown again. It opens on this machine only, until the server has an address in VIEWPROOF_URL."
            : "Send them this link. It is not shown again."}
        </Secret>
      )}
      <Fault>{fault}</Fault>
      <PagedList label="Invitations" pages={invitations}>
        {({ id, note, role, expiresAt }) => (
          <Row
            key={id}
            icon={<Link />}
            title={`${note || "Someone"}, as ${role}`}
            detail={
              <>
                Expires <When time={expiresAt} />
              </>
            }
          >
            <Button onClick={() => run(() => revoke(id))}>Revoke</Button>
          </Row>
        )}
      </PagedList>
    </Section>
  );
}
