import {
  ChevronDown,
  CopyPlus,
  Download,
  FileOutput,
  FolderOpen,
  GitPullRequestArrow,
  History,
  Link,
  Undo2,
} from "lucide-react";
import { useEffect } from "react";
import { ThemeChoice } from "@/components/page/account-menu";
import { Logo } from "@/components/ui/bar";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { historyUrl, reviewsUrl } from "@/lib/api/pages";
import { exportProject } from "../export/export-project";
import { downloadProject } from "../repos/download-project";
import { useProject, useWorkspace } from "../state/context";
import styles from "./header.module.css";

export function ProjectMenu() {
  const workspace = useWorkspace();
  const { screen } = workspace;
  const { name, revision } = useProject((state) => state.saved);
  const hasUnsaved = useProject((state) => state.unsaved.length > 0);

  useEffect(() => {
    document.title = `${name} · Viewproof`;
  }, [name]);

  async function copyLink(path: string) {
    const link = new URL(path, location.href).href;
    const message = await navigator.clipboard.writeText(link).then(
      () => `Copied ${link}`,
      () => `The browser would not copy the link. It is ${link}`,
    );
    screen.setState({ notice: { tone: "info", message } });
  }

  const trigger = (
    <button type="button" className={styles.project}>
      <Logo />
      <h1>{name}</h1>
      <ChevronDown />
    </button>
  );
  return (
    <Menu trigger={trigger}>
      <MenuItem icon={FolderOpen} onSelect={() => screen.setState({ dialog: { kind: "open" } })}>
        Open a folder, zip or example…
      </MenuItem>
      <MenuItem icon={Download} onSelect={() => downloadProject(workspace)}>
        Download as a zip
      </MenuItem>
      <MenuItem icon={FileOutput} onSelect={() => exportProject(workspace)}>
        Export cases as pytest files
      </MenuItem>
      <MenuSeparator />
      {revision && (
        <MenuItem icon={History} onSelect={() => location.assign(historyUrl(revision.projectId))}>
          History
        </MenuItem>
      )}
      {revision && (
        <MenuItem icon={GitPullRequestArrow} onSelect={() => location.assign(reviewsUrl(revision.projectId))}>
          Reviews
        </MenuItem>
      )}
      {revision && (
        <MenuItem icon={Link} onSelect={() => copyLink(revision.url)}>
          Copy link to revision {revision.number}
        </MenuItem>
      )}
      <MenuItem icon={CopyPlus} onSelect={() => screen.setState({ dialog: { kind: "save-as" } })}>
        Save as a new project…
      </MenuItem>
      <MenuItem icon={Undo2} disabled={!hasUnsaved} onSelect={() => screen.setState({ dialog: { kind: "discard" } })}>
        Discard unsaved changes…
      </MenuItem>
      <MenuSeparator />
      <ThemeChoice />
    </Menu>
  );
}
