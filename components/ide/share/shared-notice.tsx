import { Undo2 } from "lucide-react";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import type { Saved } from "@/lib/store/store";
import { useProject, useWorkspace } from "../state/context";
import styles from "./share.module.css";
import { dayOf, listed } from "./words";

function describeLink({ link }: Saved): string {
  if (!link) return "Shared in the link itself.";
  const what = link.casePath === null ? "A shared project" : "A shared case";
  const version = link.follows ? `following the latest (revision ${link.revision})` : `at revision ${link.revision}`;
  return `${what}, ${version}${link.expiresAt === null ? "" : `, until ${dayOf(link.expiresAt)}`}.`;
}

/** Tells a visitor whether they are looking at what was shared, or at their own experiment. */
export function SharedNotice() {
  const { screen } = useWorkspace();
  const saved = useProject((state) => state.saved);
  const changed = useProject((state) => state.unsaved);
  if (saved.kind !== "shared") return null;

  const discard = (
    <Button icon={Undo2} onClick={() => screen.setState({ dialog: { kind: "discard" } })}>
      Discard…
    </Button>
  );
  const project = saved.link?.projectUrl && <a href={saved.link.projectUrl}>Open the project</a>;
  return (
    <div className={styles.notice}>
      {changed.length > 0 ? (
        <Banner tone="info" actions={discard}>
          You have changed {listed(changed)}, in this browser only.
        </Banner>
      ) : (
        <Banner tone="info" actions={project}>
          {describeLink(saved)} Try any change: the original stays as it is.
        </Banner>
      )}
    </div>
  );
}
