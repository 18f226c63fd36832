import { Pencil, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { MenuItem, MenuSeparator } from "@/components/ui/menu";
import type { TreeItem } from "@/components/ui/tree";
import type { ScreenStore } from "../state/screen";

/** The menu and keys of a row that stands for a file or a folder. Its `own` items come first. */
export function fileActions(screen: ScreenStore, path: string, own: ReactNode): Pick<TreeItem, "menu" | "keys"> {
  const rename = () => screen.setState({ dialog: { kind: "rename", path } });
  const remove = () => screen.setState({ dialog: { kind: "delete", path } });
  const menu = (
    <>
      {own}
      <MenuSeparator />
      <MenuItem icon={Pencil} hint="F2" onSelect={rename}>
        Rename…
      </MenuItem>
      <MenuItem icon={Trash2} hint="Del" onSelect={remove}>
        Delete…
      </MenuItem>
    </>
  );
  return { menu, keys: { F2: rename, Delete: remove, "Mod+Backspace": remove } };
}
