import { X } from "lucide-react";
import { useState } from "react";
import { SignInButton } from "@/components/page/account-menu";
import { Banner } from "@/components/ui/banner";
import { Button, IconButton } from "@/components/ui/button";
import { projectUrl } from "@/lib/api/pages";
import { SharedNotice } from "../share/shared-notice";
import { useKernel, useProject, useScreen, useWorkspace } from "../state/context";
import { ConflictDialog } from "./conflict-dialog";

/** What the user must know about the project as a whole, under the header. */
export function Notices() {
  const warning = useProject((state) => state.warning);
  return (
    <>
      <KernelFailure />
      <Conflict />
      <OldRevision />
      <SharedNotice />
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
  const paths = useProject((state) => state.conflicts);
  return paths.length > 0 && <ConflictBanner paths={paths} />;
}

function ConflictBanner({ paths }: { paths: readonly string[] }) {
  const { screen } = useWorkspace();
  const [isComparing, setIsComparing] = useState(false);
  const actions = (
    <>
      <Button variant="primary" onClick={() => setIsComparing(true)}>
        Compare and choose…
      </Button>
      {isComparing && <ConflictDialog onClose={() => setIsComparing(false)} />}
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
  const latest = <a href={projectUrl(revision.projectId)}>Open the latest</a>;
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
  const actions = (
    <>
      {notice.offersSignIn && <SignInButton />}
      <IconButton icon={X} label="Dismiss" onClick={() => screen.setState({ notice: null })} />
    </>
  );
  return (
    <Banner tone={notice.tone} actions={actions}>
      {notice.message}
    </Banner>
  );
}
