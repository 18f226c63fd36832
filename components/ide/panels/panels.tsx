import { ChevronDown, ChevronUp, TriangleAlert } from "lucide-react";
import type { ComponentType } from "react";
import { Pane } from "@/components/ui/bar";
import { IconButton } from "@/components/ui/button";
import { Empty } from "@/components/ui/empty";
import { Tab, TabBar, TabPanel, Tabs } from "@/components/ui/tabs";
import { PHONE, useMedia } from "@/components/ui/use-media";
import type { CaseRun } from "@/lib/kernel/results";
import { LeaksPanel } from "../leaks/leaks-panel";
import { MutationPanel } from "../mutation/mutation-panel";
import { useOpenRun, useRuns, useScreen, useWorkspace } from "../state/context";
import { useProblems } from "../state/problems";
import type { PanelName } from "../state/screen";
import { ExplainPanel } from "./explain-panel";
import { LineagePanel } from "./lineage-panel";
import { OutputPanel } from "./output-panel";
import { ProblemList } from "./problem-list";
import { SqlPanel } from "./sql-panel";
import { StepsPanel } from "./steps-panel";
import { TestsPanel } from "./tests-panel";

/** The panels that show a part of the open case's last run. */
const RUN_PANELS: Partial<Record<PanelName, ComponentType<{ run: CaseRun }>>> = {
  Explain: ExplainPanel,
  Steps: StepsPanel,
  SQL: SqlPanel,
  Output: OutputPanel,
};

const PROJECT_PANELS: Partial<Record<PanelName, ComponentType>> = {
  Tests: TestsPanel,
  Mutation: MutationPanel,
  Leaks: LeaksPanel,
  Lineage: LineagePanel,
};

export function Panels() {
  const { screen } = useWorkspace();
  const panel = useScreen((state) => state.panel);
  const problems = useProblems();
  const run = useOpenRun();
  const isLoaded = useRuns(({ outline }) => outline !== null);
  const printedLines = run?.printed ? run.printed.trimEnd().split("\n").length : undefined;
  const isEmptied = run?.steps.some((step) => step.isEmptied);
  const isPhone = useMedia(PHONE);
  const toggle = !isPhone && (
    <IconButton
      icon={panel === null ? ChevronUp : ChevronDown}
      label={panel === null ? "Show the panel" : "Hide the panel"}
      onClick={() => screen.setState({ panel: panel === null ? "Problems" : null })}
    />
  );
  return (
    <Pane aria-label="Panels">
      <Tabs value={panel ?? ""} onValueChange={(chosen) => screen.setState({ panel: chosen as PanelName })}>
        <TabBar label="Panel" actions={toggle}>
          <Tab value="Problems" count={problems.length || undefined}>
            Problems
          </Tab>
          {Object.keys({ ...RUN_PANELS, ...PROJECT_PANELS }).map((name) => (
            <Tab key={name} value={name} count={name === "Output" ? printedLines : undefined}>
              {name === "Steps" && isEmptied && <TriangleAlert color="var(--warn)" role="img" aria-label="warning" />}
              {name}
            </Tab>
          ))}
        </TabBar>
        <TabPanel value="Problems">
          {problems.length > 0 ? (
            <ProblemList problems={problems} />
          ) : (
            <Empty>
              {isLoaded ? "No problems." : "The project has not been checked yet."}
              {isLoaded && run?.output && " Select a cell of the result to see where its value came from."}
            </Empty>
          )}
        </TabPanel>
        {Object.entries(RUN_PANELS).map(([name, RunPanel]) => (
          <TabPanel key={name} value={name} tabIndex={0}>
            {run ? <RunPanel run={run} /> : <Empty>This fills in when the open case has run.</Empty>}
          </TabPanel>
        ))}
        {Object.entries(PROJECT_PANELS).map(([name, ProjectPanel]) => (
          <TabPanel key={name} value={name}>
            <ProjectPanel />
          </TabPanel>
        ))}
      </Tabs>
    </Pane>
  );
}
