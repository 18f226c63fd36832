import { Plus, Search } from "lucide-react";
import type { ReactNode } from "react";
import { Panel } from "react-resizable-panels";
import { BarActions, Pane, PaneBody } from "@/components/ui/bar";
import { Button, IconButton } from "@/components/ui/button";
import { Split, SplitHandle } from "@/components/ui/split";
import { useScreen, useWorkspace } from "../state/context";
import { openSearch } from "../state/navigation";
import { FileList } from "./file-list";
import { SearchPane } from "./search-pane";
import styles from "./sidebar.module.css";
import { ViewList } from "./view-list";

export function Sidebar() {
  const search = useScreen((state) => state.search);
  return (
    <nav className={styles.sidebar} aria-label="Project">
      {search && <SearchPane search={search} />}
      {/* Hidden and not removed, so that its folders stay as they were. */}
      <div className={styles.sidebar} hidden={search !== null}>
        <Lists />
      </div>
    </nav>
  );
}

function Lists() {
  const workspace = useWorkspace();
  const { screen } = workspace;
  const viewActions = (["view", "case"] as const).map((what) => (
    <Button
      key={what}
      variant="ghost"
      icon={Plus}
      aria-label={`New ${what}`}
      onClick={() => screen.setState({ dialog: { kind: `new-${what}` } })}
    >
      {what}
    </Button>
  ));
  const fileActions = (
    <>
      <IconButton icon={Search} label="Search the files" onClick={() => openSearch(workspace)} />
      <IconButton icon={Plus} label="New file" onClick={() => screen.setState({ dialog: { kind: "new-file" } })} />
    </>
  );
  return (
    <Split name="sidebar" orientation="vertical">
      <Panel id="views" defaultSize="61%" minSize={72}>
        <Section title="Views" actions={viewActions}>
          <ViewList />
        </Section>
      </Panel>
      <SplitHandle label="Resize the views" />
      <Panel id="files" minSize={72}>
        <Section title="Files" actions={fileActions}>
          <FileList />
        </Section>
      </Panel>
    </Split>
  );
}

function Section({ title, actions, children }: { title: string; actions: ReactNode; children: ReactNode }) {
  return (
    <Pane>
      <div className={styles.heading}>
        <h2>{title}</h2>
        <BarActions>{actions}</BarActions>
      </div>
      <PaneBody>{children}</PaneBody>
    </Pane>
  );
}
