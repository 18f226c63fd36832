import { X } from "lucide-react";
import { Banner } from "@/components/ui/banner";
import { Button, IconButton } from "@/components/ui/button";
import { useKernel, useProject, useScreen, useWorkspace } from "../state/context";
import { save } from "../state/saving";

/** What the user must know about the project as a whole, under the header. */
export function Notices() {
  const warning = useProject((state) => state.warning);
  return (
    <>
      <KernelFailure />
      <Conflict />
      <OldRevision />
      {warning !== undefined && <Banner tone="warn">{warning}</Banner>}
      <LastNotice />
    </>
  );
}

function KernelFailure() {
  const { runner } = useWorkspace();
  const message = useKernel((state) => (state.kind === "failed" ? state.message : null));
  if (message === null) return null;
  return (
    <Banner tone="bad" actions={<Button onClick={() => runner.runAll()}>Restart</Button>}>
      Nothing can run, but you can still edit and save. {message}
    </Banner>
  );
}

function Conflict() {
  const workspace = useWorkspace();
  const { project, screen } = workspace;
  const paths = useProject((state) => state.conflicts);
  if (paths.length === 0) return null;

  function saveMine() {
    project.keepMine(paths);
    save(workspace);
  }
  const actions = (
    <>
      <Button onClick={saveMine}>Save mine over theirs</Button>
      <Button onClick={() => screen.setState({ dialog: { kind: "discard", paths } })}>Take theirs…</Button>
      <Button onClick={() => screen.setState({ dialog: { kind: "save-as" } })}>Save as a new project…</Button>
    </>
  );
  return (
    <Banner tone="warn" actions={actions}>
      Not saved, and nothing is lost: {paths.join(", ")} changed elsewhere too.
    </Banner>
  );
}

function OldRevision() {
  const revision = useProject((state) => state.saved.revision);
  if (!revision || revision.number === revision.latest) return null;
  const latest = <a href={revision.url.replace(/\/r\/\d+$/, "")}>Open the latest</a>;
  return (
    <Banner tone="info" actions={latest}>
      This is revision {revision.number} of {revision.latest}. Save adds your changes to the latest.
    </Banner>
  );
}

function LastNotice() {
  const { screen } = useWorkspace();
  const notice = useScreen((state) => state.notice);
  if (!notice) return null;
  const dismiss = <IconButton icon={X} label="Dismiss" onClick={() => screen.setState({ notice: null })} />;
  return (
    <Banner tone={notice.tone} actions={dismiss}>
      {notice.message}
    </Banner>
  );
}
