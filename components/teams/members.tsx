import { ROLE_OPTIONS } from "@/components/accounts/roles";
import { useAccount } from "@/components/page/account-context";
import { Avatar } from "@/components/page/avatar";
import { ConfirmButton } from "@/components/page/confirm-button";
import { Fault, PagedList, Row, Section } from "@/components/page/parts";
import { api, useAction, usePages } from "@/components/page/use-call";
import { may, type Role } from "@/lib/api/access";
import { OPERATIONS } from "@/lib/api/operations";
import type { Member, Team } from "@/lib/api/resources/teams";

export function Members({ team, onChange }: { team: Team; onChange: () => void }) {
  const ownId = useAccount()?.id;
  const members = usePages(OPERATIONS.listMembers, { params: { teamId: team.id }, query: {} });
  const { fault, run } = useAction();

  async function setRole(userId: string, role: Role | null) {
    const params = { teamId: team.id, userId };
    if (role) await api.call(OPERATIONS.changeRole, { params, body: { role } });
    else await api.call(OPERATIONS.removeMember, { params });
    members.reload();
    onChange();
  }

  async function leave() {
    await api.call(OPERATIONS.leaveTeam, { params: { teamId: team.id } });
    location.assign("/teams");
  }

  const controls = ({ id, name, role }: Member) => (
    <>
      <select
        aria-label={`Role of ${name}`}
        value={role}
        onChange={({ target }) => run(() => setRole(id, target.value as Role))}
      >
        {ROLE_OPTIONS.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
      {id !== ownId && (
        <ConfirmButton
          action="Remove"
          subject={name}
          consequence={`They and their tokens lose access to ${team.name} at once. What they saved stays.`}
          onConfirm={() => run(() => setRole(id, null))}
        />
      )}
    </>
  );
  return (
    <Section title="Members">
      <Fault>{fault}</Fault>
      <PagedList label="Members" pages={members}>
        {(member) => (
          <Row
            key={member.id}
            icon={<Avatar name={member.name} />}
            title={member.id === ownId ? `${member.name} (you)` : member.name}
            detail={member.email}
          >
            {may(team.role, "manage") ? controls(member) : member.role}
            {member.id === ownId && (
              <ConfirmButton
                action="Leave"
                subject={team.name}
                consequence="You and your tokens lose access at once, until you are invited again. What you saved stays."
                onConfirm={() => run(leave)}
              />
            )}
          </Row>
        )}
      </PagedList>
    </Section>
  );
}
