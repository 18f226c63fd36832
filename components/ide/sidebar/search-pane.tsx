import { Search, X } from "lucide-react";
import { type KeyboardEvent, useDeferredValue, useEffect, useMemo, useRef } from "react";
import { flushSync } from "react-dom";
import { Pane, PaneBody } from "@/components/ui/bar";
import { IconButton } from "@/components/ui/button";
import { Tree, type TreeItem } from "@/components/ui/tree";
import { foldersOf } from "@/lib/files/paths";
import { counted } from "@/lib/table/text";
import { useProject, useWorkspace } from "../state/context";
import { jumpTo } from "../state/navigation";
import type { FileSearch } from "../state/screen";
import { FileIcon } from "./file-icon";
import { LARGEST_SEARCHED_BYTES, type LineMatch, MOST_MATCHES, type SearchResult, searchFiles } from "./search";
import styles from "./sidebar.module.css";

export function SearchPane({ search }: { search: FileSearch }) {
  const workspace = useWorkspace();
  const { screen } = workspace;
  const pane = useRef<HTMLElement>(null);
  const input = useRef<HTMLInputElement>(null);
  const query = useDeferredValue(search.query);
  const files = useDeferredValue(useProject((state) => state.files));
  const result = useMemo(() => (query === "" ? undefined : searchFiles(files, query)), [files, query]);

  useEffect(() => {
    if (!search.focus) return;
    input.current?.focus();
    input.current?.select();
    screen.setState({ search: { ...search, focus: false } });
  }, [search, screen]);

  function close() {
    const sidebar = pane.current?.parentElement;
    flushSync(() => screen.setState({ search: null }));
    sidebar?.querySelector<HTMLElement>('[aria-label="Search the files"]')?.focus();
  }

  function enterResults(event: KeyboardEvent) {
    if (event.key !== "ArrowDown" && event.key !== "Enter") return;
    event.preventDefault();
    pane.current?.querySelector<HTMLElement>('[role="treeitem"]')?.focus();
  }

  const lineItem = ({ location, before, match, after }: LineMatch): TreeItem => ({
    id: `/${location.file}:${location.line}`,
    name: (
      <>
        {before}
        <mark className={styles.match}>{match}</mark>
        {after}
      </>
    ),
    label: `line ${location.line}, ${before}${match}${after}`,
    detail: location.line,
    onOpen: () => jumpTo(workspace, location),
  });
  const items = result?.files.map(
    ({ path, lines }): TreeItem => ({
      id: path,
      name: (
        <>
          {path.split("/").at(-1)} <small className={styles.folder}>{foldersOf(path).at(-1)}</small>
        </>
      ),
      label: path,
      icon: <FileIcon path={path} />,
      children: lines.length > 0 ? lines.map(lineItem) : undefined,
      onOpen: () => jumpTo(workspace, lines[0]?.location ?? { file: path }),
    }),
  );

  return (
    <Pane ref={pane} role="search" onKeyDown={(event) => event.key === "Escape" && close()}>
      <div className={styles.searchBar}>
        <Search />
        <input
          ref={input}
          aria-label="Search the files"
          placeholder="Names and contents"
          autoComplete="off"
          spellCheck={false}
          value={search.query}
          onChange={(event) => screen.setState({ search: { query: event.target.value, focus: false } })}
          onKeyDown={enterResults}
        />
        <IconButton icon={X} label="Close the search" onClick={close} />
      </div>
      <p className={styles.summary} role="status" aria-label="Search status">
        {result && summarise(result)}
      </p>
      <PaneBody>
        {items && items.length > 0 && <Tree label="Matches" items={items} selected={null} startsUnfolded />}
      </PaneBody>
    </Pane>
  );
}

function summarise({ files, isCut, unread }: SearchResult): string {
  if (isCut) return `The first ${MOST_MATCHES} matches. Type more to narrow them.`;
  const found = files.length === 0 ? "Nothing found." : `Found in ${counted(files.length, "file")}.`;
  if (unread === 0) return found;
  return `${found} ${counted(unread, "file")} over ${LARGEST_SEARCHED_BYTES / 1e6} MB searched by name only.`;
}
