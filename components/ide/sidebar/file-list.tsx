import { FilePlus } from "lucide-react";
import { useMemo } from "react";
import { Empty } from "@/components/ui/empty";
import { MenuItem } from "@/components/ui/menu";
import { Tree, type TreeItem } from "@/components/ui/tree";
import { foldersOf } from "@/lib/files/paths";
import { useProject, useScreen, useWorkspace } from "../state/context";
import { openFile } from "../state/navigation";
import { useProblems } from "../state/problems";
import { VerdictIcon } from "../verdict-icon";
import { fileActions } from "./file-actions";
import { FileIcon } from "./file-icon";
import { fileTree, type TreeNode } from "./file-tree";
import styles from "./sidebar.module.css";

/** A folder is marked as its files are, since they may be folded away. */
const withFolders = (paths: readonly string[]) => new Set(paths.flatMap((path) => [path, ...foldersOf(path)]));

export function FileList() {
  const workspace = useWorkspace();
  const { screen } = workspace;
  // Joined, so that typing in a file does not draw the tree again.
  const paths = useProject(({ files }) => [...files.keys()].join("\n"));
  const unsaved = withFolders(useProject((state) => state.unsaved.join("\n")).split("\n"));
  const faulty = withFolders(useProblems().flatMap(({ file, severity }) => (severity === "error" ? [file] : [])));
  const selected = useScreen((state) => state.file);
  const nodes = useMemo(() => (paths === "" ? [] : fileTree(paths.split("\n"))), [paths]);

  function itemOf({ name, path, children }: TreeNode): TreeItem {
    const folder = children ? path : foldersOf(path).at(-1);
    const newFile = (
      <MenuItem icon={FilePlus} onSelect={() => screen.setState({ dialog: { kind: "new-file", folder } })}>
        New file here…
      </MenuItem>
    );
    return {
      id: path,
      name,
      label: [name, ...(faulty.has(path) ? ["has errors"] : []), ...(unsaved.has(path) ? ["unsaved"] : [])].join(", "),
      icon: <FileIcon path={path} />,
      detail: (
        <>
          {faulty.has(path) && <VerdictIcon verdict="error" />}
          {unsaved.has(path) && <span className={styles.unsaved} />}
        </>
      ),
      children: children?.map(itemOf),
      onOpen: children ? undefined : () => openFile(workspace, path),
      ...fileActions(screen, path, newFile),
    };
  }

  if (nodes.length === 0) return <Empty>No files yet.</Empty>;
  return <Tree label="Files" items={nodes.map(itemOf)} selected={selected} startsUnfolded={false} />;
}
