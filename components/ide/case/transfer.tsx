import { Download, FileDown, FileUp } from "lucide-react";
import { type DragEvent, type ReactNode, useRef, useState } from "react";
import { IconButton } from "@/components/ui/button";
import { Menu, MenuItem } from "@/components/ui/menu";
import { ENDINGS } from "@/lib/table/files/formats";
import styles from "./case.module.css";
import type { Export } from "./jobs/jobs";

const EXPORTS: [label: string, how: Export][] = [
  ["CSV", { format: "csv" }],
  ["CSV for a spreadsheet", { format: "csv", forSpreadsheet: true }],
  ["TSV", { format: "tsv" }],
  ["Excel", { format: "xlsx" }],
  ["JSON", { format: "json" }],
  ["JSON Lines", { format: "jsonl" }],
  ["Parquet", { format: "parquet" }],
  ["Spark's show()", { format: "show" }],
];

export function ExportMenu({ name, onExport }: { name: string; onExport: (how: Export) => void }) {
  return (
    <Menu align="end" trigger={<IconButton icon={Download} label={`Export ${name}`} />}>
      {EXPORTS.map(([label, how]) => (
        <MenuItem key={label} icon={FileDown} hint={ENDINGS[how.format]} onSelect={() => onExport(how)}>
          {label}
        </MenuItem>
      ))}
    </Menu>
  );
}

interface ImportProps {
  name: string;
  onFile: (file: File) => void;
}

export function ImportButton({ name, onFile }: ImportProps) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <IconButton icon={FileUp} label={`Import a file as ${name}`} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) onFile(target.files[0]);
          // Choosing the same file again would otherwise be no change.
          target.value = "";
        }}
      />
    </>
  );
}

export function DropZone({ name, onFile, children }: ImportProps & { children: ReactNode }) {
  const [isOver, setIsOver] = useState(false);

  /** A drag of files ends here, and is not also the window's to open as a project. */
  const take = (act: (event: DragEvent) => void) => (event: DragEvent) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    act(event);
  };

  function drop({ dataTransfer }: DragEvent) {
    setIsOver(false);
    if (dataTransfer.files[0]) onFile(dataTransfer.files[0]);
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the import button does the same from the keyboard
    <div
      className={styles.dropZone}
      onDragEnter={take(() => setIsOver(true))}
      onDragOver={take(() => setIsOver(true))}
      onDragLeave={take((event) => setIsOver(event.currentTarget.contains(event.relatedTarget as Node | null)))}
      onDrop={take(drop)}
    >
      {children}
      {isOver && (
        <p className={styles.dropHint}>
          <FileUp />
          Drop to replace {name}
        </p>
      )}
    </div>
  );
}
