import { type ReactNode, useEffect, useState } from "react";
import { createPortal } from "react-dom";
import type { monaco } from "./monaco";

const HEIGHT = 24;

interface Props {
  editor: monaco.editor.ICodeEditor;
  line: number;
  children: ReactNode;
}

/** Makes room under a line for one row of content, as wide as the editor. */
export function UnderLine({ editor, line, children }: Props) {
  const [node] = useState(() => document.createElement("div"));
  useEffect(() => {
    let zone = "";
    const holder = document.createElement("div");
    // Monaco draws its text over the zones, where it would take the clicks.
    holder.style.zIndex = "1";
    holder.append(node);
    function fit() {
      const { contentWidth, verticalScrollbarWidth } = editor.getLayoutInfo();
      node.style.width = `${contentWidth - verticalScrollbarWidth - 4}px`;
    }
    // Zones belong to the view of one model, and go with it.
    function add() {
      editor.changeViewZones((zones) => {
        zone = zones.addZone({ afterLineNumber: line, heightInPx: HEIGHT, domNode: holder });
      });
    }
    fit();
    add();
    const listeners = [editor.onDidLayoutChange(fit), editor.onDidChangeModel(add)];
    return () => {
      for (const listener of listeners) listener.dispose();
      editor.changeViewZones((zones) => zones.removeZone(zone));
    };
  }, [editor, line, node]);
  return createPortal(children, node);
}
