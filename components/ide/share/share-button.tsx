import { GitFork, Share2 } from "lucide-react";
import { Button } from "@/components/ui/button";
import { Tooltip } from "@/components/ui/tooltip";
import { useWorkspace } from "../state/context";
import styles from "./share.module.css";

export function ShareButton() {
  const { screen } = useWorkspace();
  return (
    <Button icon={Share2} aria-label="Share" onClick={() => screen.setState({ dialog: { kind: "share" } })}>
      <span className={styles.wideOnly}>Share</span>
    </Button>
  );
}

export function ForkButton() {
  const { screen } = useWorkspace();
  return (
    <Tooltip content="Make a copy of your own">
      <Button variant="primary" icon={GitFork} onClick={() => screen.setState({ dialog: { kind: "fork" } })}>
        Fork
      </Button>
    </Tooltip>
  );
}
