import { Bug, FileText, Play, Plus, Sparkles } from "lucide-react";
import { useMemo } from "react";
import { Empty } from "@/components/ui/empty";
import { MenuItem } from "@/components/ui/menu";
import { Spinner } from "@/components/ui/spinner";
import { Tree, type TreeItem } from "@/components/ui/tree";
import { useLasting } from "@/components/ui/use-lasting";
import { LookingFor } from "../looking-for";
import { mutateView } from "../mutation/actions";
import { currencyOf, VERDICT_WORDS, verdictOf } from "../state/case-status";
import { caseName, casePaths, subjectOf } from "../state/cases";
import { useProject, useRuns, useScreen, useWorkspace } from "../state/context";
import { openCase, openFile, openView } from "../state/navigation";
import { VerdictIcon } from "../verdict-icon";
import { fileActions } from "./file-actions";
import { groupCases, type ViewGroup } from "./view-groups";

export function ViewList() {
  const workspace = useWorkspace();
  const { runner, screen } = workspace;
  const files = useProject((project) => project.files);
  const state = useRuns((all) => all);
  const selected = useScreen((all) => all.openCase);
  const views = state.outline?.views;
  // Every run that ends draws the list again.
  const groups = useMemo(() => {
    const cases = casePaths(files).map((path) => ({ path, subject: subjectOf(files, path) }));
    return groupCases(views ?? [], cases);
  }, [files, views]);

  function caseItem(path: string): TreeItem {
    const currency = currencyOf(state, path);
    const verdict = currency === "stopped" ? "unknown" : verdictOf(state.runs.get(path));
    const own = (
      <>
        <MenuItem icon={Play} onSelect={() => runner.run(path)}>
          Run
        </MenuItem>
        <MenuItem icon={FileText} onSelect={() => openFile(workspace, path)}>
          Edit as YAML
        </MenuItem>
      </>
    );
    return {
      id: path,
      name: caseName(path),
      label: `${caseName(path)}, ${VERDICT_WORDS[verdict].toLowerCase()}`,
      icon: <VerdictIcon verdict={verdict} isStale={currency === "pending"} />,
      detail: state.running === path && <SlowSpinner />,
      onOpen: () => openCase(workspace, path),
      ...fileActions(screen, path, own),
    };
  }

  function viewItem({ name, kind, cases }: ViewGroup): TreeItem {
    const newCase = () => screen.setState({ dialog: { kind: "new-case", view: name ?? undefined } });
    const shown = name ?? "Other cases";
    return {
      id: `/${name}`,
      name: shown,
      label: kind ? `${shown}, ${kind}` : shown,
      detail: kind,
      children: cases.map(caseItem),
      onOpen: name === null ? undefined : () => openView(workspace, name),
      menu: (
        <>
          <MenuItem icon={Plus} onSelect={newCase}>
            New case…
          </MenuItem>
          {name !== null && kind && kind !== "service" && (
            <MenuItem icon={Sparkles} onSelect={() => screen.setState({ dialog: { kind: "suggest", view: name } })}>
              Suggest a case…
            </MenuItem>
          )}
          {name !== null && kind !== "service" && (
            <MenuItem icon={Bug} onSelect={() => mutateView(workspace, name)}>
              Mutate
            </MenuItem>
          )}
        </>
      ),
    };
  }

  if (groups.length > 0) return <Tree label="Views" items={groups.map(viewItem)} selected={selected} startsUnfolded />;
  if (!state.outline) return <LookingFor what="views" />;
  return <Empty>No feature views yet.</Empty>;
}

function SlowSpinner() {
  return useLasting(true) && <Spinner />;
}
