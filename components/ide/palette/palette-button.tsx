import { Search } from "lucide-react";
import { shortcutLabel } from "@/components/ui/keys";
import { useWorkspace } from "../state/context";
import { openPalette } from "../state/navigation";
import styles from "./palette.module.css";

export function PaletteButton() {
  const workspace = useWorkspace();
  return (
    <button type="button" className={styles.button} aria-label="Commands" onClick={() => openPalette(workspace)}>
      <Search />
      <span>Commands</span>
      <kbd aria-hidden>{shortcutLabel("K")}</kbd>
    </button>
  );
}
