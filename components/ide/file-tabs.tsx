import { X } from "lucide-react";
import { type KeyboardEvent, useEffect, useRef } from "react";
import { flushSync } from "react-dom";
import { chordOf } from "@/components/ui/keys";
import { Tab, TabBar } from "@/components/ui/tabs";
import styles from "./file-tabs.module.css";
import { useProject, useScreen, useWorkspace } from "./state/context";
import { closeFiles } from "./state/navigation";
import { tabTitle } from "./state/tabs";

const MIDDLE_BUTTON = 1;

export function FileTabs() {
  const tabs = useScreen((state) => state.tabs);
  return (
    <TabBar label="Open files">
      {tabs.map((path) => (
        <FileTab key={path} path={path} {...tabTitle(tabs, path)} />
      ))}
    </TabBar>
  );
}

function FileTab({ path, folder, name }: { path: string; folder: string; name: string }) {
  const workspace = useWorkspace();
  const element = useRef<HTMLButtonElement>(null);
  const isShown = useScreen((state) => state.file === path);
  const isUnsaved = useProject((state) => state.unsaved.includes(path));
  const close = () => closeFiles(workspace, (each) => each === path);

  useEffect(() => {
    if (isShown) element.current?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [isShown]);

  function closeByKey(event: KeyboardEvent) {
    if (!["Delete", "Backspace"].includes(chordOf(event))) return;
    const list = event.currentTarget.parentElement;
    flushSync(close);
    list?.querySelector<HTMLElement>('[aria-selected="true"]')?.focus();
  }

  return (
    <Tab
      ref={element}
      value={path}
      title={path}
      aria-label={`${folder}${name}${isUnsaved ? ", unsaved" : ""}`}
      aria-keyshortcuts="Delete"
      onKeyDown={closeByKey}
      // Radix would show a tab on the press that is to close it.
      onMouseDown={(event) => (event.target as Element).closest("[data-close]") && event.preventDefault()}
      onAuxClick={(event) => event.button === MIDDLE_BUTTON && close()}
    >
      <span>
        <span className={styles.folder}>{folder}</span>
        {name}
      </span>
      <span className={styles.close} title="Close" data-close data-unsaved={isUnsaved} aria-hidden onClick={close}>
        <X />
      </span>
    </Tab>
  );
}
