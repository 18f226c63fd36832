import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Panel } from "react-resizable-panels";
import { Pane, PaneBody } from "@/components/ui/bar";
import { IconButton } from "@/components/ui/button";
import { Split, SplitHandle } from "@/components/ui/split";
import { useWorkspace } from "../state/context";
import { FileList } from "./file-list";
import styles from "./sidebar.module.css";
import { ViewList } from "./view-list";

export function Sidebar() {
  const { screen } = useWorkspace();
  return (
    <nav className={styles.sidebar} aria-label="Project">
      <Split name="sidebar" orientation="vertical">
        <Panel id="views" defaultSize="61%" minSize={72}>
          <Section title="Views" add="New case" onAdd={() => screen.setState({ dialog: { kind: "new-case" } })}>
            <ViewList />
          </Section>
        </Panel>
        <SplitHandle label="Resize the views" />
        <Panel id="files" minSize={72}>
          <Section title="Files" add="New file" onAdd={() => screen.setState({ dialog: { kind: "new-file" } })}>
            <FileList />
          </Section>
        </Panel>
      </Split>
    </nav>
  );
}

interface SectionProps {
  title: string;
  add: string;
  onAdd: () => void;
  children: ReactNode;
}

function Section({ title, add, onAdd, children }: SectionProps) {
  return (
    <Pane>
      <div className={styles.heading}>
        <h2>{title}</h2>
        <IconButton icon={Plus} label={add} onClick={onAdd} />
      </div>
      <PaneBody>{children}</PaneBody>
    </Pane>
  );
}
