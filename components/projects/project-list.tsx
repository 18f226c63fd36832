"use client";

import { Ellipsis, History, Pencil, Plus, Search, Trash2 } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { useState } from "react";
import { useEditableTeams } from "@/components/page/account-context";
import { PagedList, PageTitle, Row } from "@/components/page/parts";
import { usePages } from "@/components/page/use-call";
import { When } from "@/components/page/when";
import { Button, IconButton } from "@/components/ui/button";
import { Menu, MenuItem } from "@/components/ui/menu";
import { may } from "@/lib/api/access";
import { OPERATIONS } from "@/lib/api/operations";
import { historyUrl } from "@/lib/api/pages";
import type { Account } from "@/lib/api/resources/accounts";
import type { ListedProject } from "@/lib/api/resources/projects";
import { LIMITS } from "@/lib/files/limits";
import { DeleteProjectDialog, DetailsDialog, NewProjectDialog } from "./project-dialogs";
import styles from "./projects.module.css";
import { termFor, termsOf } from "./search-terms";

type Dialog = { kind: "new" } | { kind: "details" | "delete"; project: ListedProject };

const VIEWS_SHOWN = 3;

export function ProjectList({ account }: { account: Account }) {
  const [typed, setTyped] = useState(useSearchParams().get("q") ?? "");
  const projects = usePages(OPERATIONS.listProjects, { query: termsOf(typed) });
  const [dialog, setDialog] = useState<Dialog>();

  function search(q: string) {
    setTyped(q);
    history.replaceState(null, "", q ? `?${new URLSearchParams({ q })}` : location.pathname);
  }
  const dialogProps = { onChange: projects.reload, onClose: () => setDialog(undefined) };
  const teams = useEditableTeams();
  const create = (teams.length > 0 || account.mayCreateTeams) && (
    <Button variant="primary" icon={Plus} onClick={() => setDialog({ kind: "new" })}>
      New project
    </Button>
  );
  const empty = typed ? "No project matches." : "No projects yet. What your teams save is listed here.";
  return (
    <>
      <PageTitle actions={create}>Projects</PageTitle>
      <div className={styles.stack}>
        <label className={styles.search}>
          <Search />
          <input
            type="search"
            aria-label="Search projects"
            placeholder="Search, or narrow by view:, owner: or tag:"
            maxLength={LIMITS.nameLength}
            value={typed}
            onChange={(event) => search(event.target.value)}
          />
        </label>
        <PagedList label="Projects" pages={projects} empty={empty}>
          {(project) => (
            <ProjectRow
              key={project.id}
              project={project}
              showsTeam={account.teams.length > 1}
              onSearch={search}
              onDialog={(kind) => setDialog({ kind, project })}
            />
          )}
        </PagedList>
      </div>
      {dialog?.kind === "new" && <NewProjectDialog teams={teams} onClose={dialogProps.onClose} />}
      {dialog?.kind === "details" && <DetailsDialog project={dialog.project} {...dialogProps} />}
      {dialog?.kind === "delete" && <DeleteProjectDialog project={dialog.project} {...dialogProps} />}
    </>
  );
}

interface ProjectRowProps {
  project: ListedProject;
  showsTeam: boolean;
  onSearch: (typed: string) => void;
  onDialog: (kind: "details" | "delete") => void;
}

function ProjectRow({ project, showsTeam, onSearch, onDialog }: ProjectRowProps) {
  const { id, name, url, tags, owner, team, views, savedAt } = project;
  const title = (
    <span className={styles.title}>
      <a href={url}>{name}</a>
      {tags.map((tag) => (
        <button key={tag} type="button" className={styles.tag} onClick={() => onSearch(termFor("tag", tag))}>
          {tag}
        </button>
      ))}
    </span>
  );
  const others = views.length > VIEWS_SHOWN ? ` and ${views.length - VIEWS_SHOWN} more` : "";
  const detail = [showsTeam && team.name, owner.name, views.slice(0, VIEWS_SHOWN).join(", ") + others];
  return (
    <Row title={title} detail={detail.filter(Boolean).join(" · ")}>
      <When time={savedAt} />
      <Menu align="end" trigger={<IconButton icon={Ellipsis} label={`Actions for ${name}`} />}>
        <MenuItem icon={History} onSelect={() => location.assign(historyUrl(id))}>
          History
        </MenuItem>
        <MenuItem icon={Pencil} disabled={!may(team.role, "edit")} onSelect={() => onDialog("details")}>
          Rename or tag…
        </MenuItem>
        <MenuItem icon={Trash2} disabled={!may(team.role, "manage")} onSelect={() => onDialog("delete")}>
          Delete…
        </MenuItem>
      </Menu>
    </Row>
  );
}
