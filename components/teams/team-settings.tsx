"use client";

import { ChevronsUpDown, Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { NameField } from "@/components/accounts/fields";
import { Form } from "@/components/page/form";
import { Fault, Nothing, PageTitle, Section } from "@/components/page/parts";
import { RequestDialog } from "@/components/page/request-dialog";
import { api, useAction, usePages } from "@/components/page/use-call";
import { Button } from "@/components/ui/button";
import { Menu, MenuChoice } from "@/components/ui/menu";
import { may } from "@/lib/api/access";
import { OPERATIONS } from "@/lib/api/operations";
import { teamUrl } from "@/lib/api/pages";
import type { Account } from "@/lib/api/resources/accounts";
import type { Team } from "@/lib/api/resources/teams";
import { AuditTrail } from "./audit-trail";
import { Invitations } from "./invitations";
import { Members } from "./members";
import styles from "./teams.module.css";

const RECENT_EVENTS = 10;

export function TeamSettings({ account, team }: { account: Account; team: Team }) {
  const router = useRouter();
  const events = usePages(OPERATIONS.listEvents, { params: { teamId: team.id }, query: { limit: RECENT_EVENTS } });
  function onChange() {
    events.reload();
    router.refresh();
  }
  const manages = may(team.role, "manage");
  return (
    <>
      <TeamTitle account={account} team={team} />
      <Members team={team} onChange={onChange} />
      {manages && <Invitations team={team} onChange={onChange} />}
      {manages && <Rules team={team} onChange={onChange} />}
      <Section title="Audit trail">
        <AuditTrail events={events} />
      </Section>
    </>
  );
}

export function NoTeam({ account }: { account: Account }) {
  return (
    <>
      <TeamTitle account={account} />
      <Nothing>You are in no team yet. To join one, ask its owner for an invitation.</Nothing>
    </>
  );
}

function TeamTitle({ account: { teams, mayCreateTeams }, team }: { account: Account; team?: Team }) {
  const [name, setName] = useState<string>();
  const open = (id: string) => location.assign(teamUrl(id));
  const actions = (
    <>
      {team && teams.length > 1 && (
        <Menu align="end" trigger={<Button icon={ChevronsUpDown}>Switch team</Button>}>
          <MenuChoice
            label="Your teams"
            options={teams.map(({ id, name, role }) => ({ value: id, label: name, hint: role }))}
            value={team.id}
            onChange={open}
          />
        </Menu>
      )}
      {mayCreateTeams && (
        <Button icon={Plus} onClick={() => setName("")}>
          New team
        </Button>
      )}
    </>
  );
  return (
    <>
      <PageTitle actions={actions}>{team?.name ?? "Team"}</PageTitle>
      {name !== undefined && (
        <RequestDialog
          title="New team"
          description="A team has its own members and projects. You will be its owner."
          action="Create"
          onSubmit={async () => open((await api.call(OPERATIONS.createTeam, { body: { name } })).id)}
          onClose={() => setName(undefined)}
        >
          <NameField value={name} onChange={setName} />
        </RequestDialog>
      )}
    </>
  );
}

function Rules({ team, onChange }: { team: Team; onChange: () => void }) {
  const [name, setName] = useState(team.name);
  const { fault, run } = useAction();
  const change = (body: Partial<Team>) =>
    api.call(OPERATIONS.changeTeam, { params: { teamId: team.id }, body }).then(onChange);
  return (
    <Section title="Settings">
      <Form action="Rename" onSubmit={() => change({ name })}>
        <NameField label="Team name" value={name} onChange={setName} />
      </Form>
      <label className={styles.rule}>
        <input
          type="checkbox"
          checked={team.requiresReview}
          onChange={({ target }) => run(() => change({ requiresReview: target.checked }))}
        />
        Require review <span>Authors cannot approve their own changes.</span>
      </label>
      <Fault>{fault}</Fault>
    </Section>
  );
}
