import { useEffect } from "react";
import { Panel, usePanelRef } from "react-resizable-panels";
import { Segmented } from "@/components/ui/segmented";
import { Split, SplitHandle } from "@/components/ui/split";
import { PHONE, useMedia } from "@/components/ui/use-media";
import { CasePane } from "./case/case-pane";
import { CodePane } from "./code-pane";
import { Dialogs } from "./dialogs/dialogs";
import { Header } from "./header/header";
import { Notices } from "./header/notices";
import { Panels } from "./panels/panels";
import styles from "./shell.module.css";
import { Sidebar } from "./sidebar/sidebar";
import { useScreen, useWorkspace } from "./state/context";
import type { PaneName } from "./state/screen";
import { useWindowEvents } from "./window-events";

const PANES = { Project: Sidebar, Code: CodePane, Case: CasePane, Panels };

export function Shell() {
  const isPhone = useMedia(PHONE);
  useWindowEvents();
  return (
    <div className={styles.shell}>
      <Header />
      <Notices />
      <main className={styles.main}>
        {isPhone ? <OnePane of={["Project", "Code", "Case", "Panels"]} /> : <AbovePanels />}
      </main>
      <Dialogs />
    </div>
  );
}

function AbovePanels() {
  const isNarrow = useMedia("(width < 960px)");
  return (
    <Split name="rows" orientation="vertical">
      <Panel id="work" minSize={200}>
        {isNarrow ? <OnePane of={["Project", "Code", "Case"]} /> : <ThreePanes />}
      </Panel>
      <SplitHandle label="Resize the panels" />
      <BottomPanel />
    </Split>
  );
}

const BAR_HEIGHT = 36;

/** It folds to its tabs when no panel is chosen, and dragging it shut or open makes that choice. */
function BottomPanel() {
  const { screen } = useWorkspace();
  const handle = usePanelRef();
  const isHidden = useScreen((state) => state.panel === null);
  useEffect(() => (isHidden ? handle.current?.collapse() : handle.current?.expand()), [handle, isHidden]);
  const follow = () =>
    screen.setState(({ panel }) => ({ panel: handle.current?.isCollapsed() ? null : (panel ?? "Problems") }));
  return (
    <Panel
      id="panels"
      panelRef={handle}
      defaultSize={244}
      minSize={100}
      collapsible
      collapsedSize={BAR_HEIGHT}
      groupResizeBehavior="preserve-pixel-size"
      onResize={follow}
    >
      <Panels />
    </Panel>
  );
}

function ThreePanes() {
  return (
    <Split name="columns" orientation="horizontal">
      <Panel id="project" defaultSize={204} minSize={160} collapsible groupResizeBehavior="preserve-pixel-size">
        <Sidebar />
      </Panel>
      <SplitHandle label="Resize the sidebar" />
      <Panel id="code" defaultSize="35%" minSize={240}>
        <CodePane />
      </Panel>
      <SplitHandle label="Resize the code" />
      <Panel id="case" minSize={360}>
        <CasePane />
      </Panel>
    </Split>
  );
}

function OnePane({ of: names }: { of: readonly PaneName[] }) {
  const { screen } = useWorkspace();
  const pane = useScreen(({ pane }) => (names.includes(pane) ? pane : "Case"));
  const Shown = PANES[pane];
  return (
    <div className={styles.shell}>
      <div className={styles.switcher}>
        <Segmented label="Pane" options={names} value={pane} onChange={(chosen) => screen.setState({ pane: chosen })} />
      </div>
      <div className={styles.main}>
        <Shown />
      </div>
    </div>
  );
}
