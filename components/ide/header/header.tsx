import { AccountMenu } from "@/components/page/account-menu";
import { RequestReviewButton } from "@/components/review/request-review";
import { TopBar } from "@/components/ui/bar";
import { PaletteButton } from "../palette/palette-button";
import { ShareButton } from "../share/share-button";
import styles from "./header.module.css";
import { ProjectMenu } from "./project-menu";
import { RunControls } from "./run-controls";
import { RunStatus } from "./run-status";
import { SaveButton, SaveStatus } from "./save-controls";

export function Header() {
  return (
    <TopBar className={styles.header}>
      <ProjectMenu />
      <SaveStatus />
      <div className={styles.end}>
        <RunStatus />
        <PaletteButton />
        <RunControls />
        <ShareButton />
        <RequestReviewButton />
        <SaveButton />
        <AccountMenu />
      </div>
    </TopBar>
  );
}
