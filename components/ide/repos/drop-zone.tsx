import { FileArchive, FolderOpen } from "lucide-react";
import { type ChangeEvent, type DragEvent, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { Spinner } from "@/components/ui/spinner";
import type { Offer } from "@/lib/files/offered";
import { offerOfChosenFolder, offerOfChosenZip, offerOfDrop } from "./offers";
import styles from "./open-dialog.module.css";

interface DropZoneProps {
  busy: boolean;
  onOffer: (offer: Offer | Promise<Offer>) => void;
}

export function DropZone({ busy, onOffer }: DropZoneProps) {
  const folderInput = useRef<HTMLInputElement>(null);
  const zipInput = useRef<HTMLInputElement>(null);
  const [isOver, setIsOver] = useState(false);

  function hover(event: DragEvent) {
    event.preventDefault();
    setIsOver(event.type === "dragover");
  }

  function drop(event: DragEvent) {
    hover(event);
    if (!busy) onOffer(offerOfDrop(event.dataTransfer));
  }

  /** The input is emptied, so that choosing the same again is a change too. */
  function take({ target }: ChangeEvent<HTMLInputElement>) {
    const files = [...(target.files ?? [])];
    target.value = "";
    if (target === folderInput.current) onOffer(offerOfChosenFolder(files));
    else if (files[0]) onOffer(offerOfChosenZip(files[0]));
  }

  return (
    <section
      className={styles.zone}
      aria-label="Your own project"
      data-over={isOver || undefined}
      onDragOver={hover}
      onDragLeave={hover}
      onDrop={drop}
    >
      <p role="status">
        {busy && <Spinner />}
        {busy ? "Reading the files…" : "Drop a folder or a zip here"}
      </p>
      <div>
        <Button icon={FolderOpen} disabled={busy} onClick={() => folderInput.current?.click()}>
          Choose a folder
        </Button>
        <Button icon={FileArchive} disabled={busy} onClick={() => zipInput.current?.click()}>
          Choose a zip
        </Button>
      </div>
      <input ref={folderInput} type="file" hidden onChange={take} {...{ webkitdirectory: "" }} />
      <input ref={zipInput} type="file" accept=".zip" hidden onChange={take} />
    </section>
  );
}
