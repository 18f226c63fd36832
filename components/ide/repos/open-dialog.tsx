import { FolderGit2, FolderTree } from "lucide-react";
import { useState } from "react";
import { Fault } from "@/components/page/parts";
import { Button } from "@/components/ui/button";
import { Modal, ModalButtons } from "@/components/ui/modal";
import { exampleUrl, openedUrl } from "@/lib/api/pages";
import { EXAMPLES } from "@/lib/files/examples";
import { gather, narrowed, type Offer, repositoriesIn } from "@/lib/files/offered";
import { UserError } from "@/lib/problem/user-error";
import { keepOpened } from "@/lib/store/opened";
import { DropZone } from "./drop-zone";
import styles from "./open-dialog.module.css";
import { OpenedList } from "./opened-list";

type Stage = { kind: "asking"; fault?: string } | { kind: "reading" } | { kind: "which"; offer: Offer };

export function OpenDialog({ onClose }: { onClose: () => void }) {
  const [stage, setStage] = useState<Stage>({ kind: "asking" });

  function reading(task: Promise<void>) {
    setStage({ kind: "reading" });
    task.catch((error) => {
      const fault = error instanceof UserError ? error.message : `It could not be read: ${String(error)}`;
      setStage({ kind: "asking", fault });
    });
  }

  async function consider(offered: Offer | Promise<Offer>) {
    const offer = await offered;
    if (repositoriesIn(offer).length > 0) setStage({ kind: "which", offer });
    else await open(offer);
  }

  if (stage.kind === "which") {
    return <WhichRepository offer={stage.offer} onChoose={(offer) => reading(open(offer))} onClose={onClose} />;
  }
  return (
    <Modal
      title="Open a project"
      description="Its files stay in this browser until you save. Unsaved work on this project is kept."
      hasCloseButton
      onClose={onClose}
    >
      <DropZone busy={stage.kind === "reading"} onOffer={(offer) => reading(consider(offer))} />
      {stage.kind === "asking" && <Fault>{stage.fault}</Fault>}
      <OpenedList />
      <h3 className={styles.heading}>Examples</h3>
      <ul className={styles.list}>
        {EXAMPLES.map(({ name, summary }) => (
          <li key={name}>
            <a href={exampleUrl(name)}>
              {name} <span>{summary}</span>
            </a>
          </li>
        ))}
      </ul>
    </Modal>
  );
}

async function open(offer: Offer): Promise<void> {
  location.assign(openedUrl(await keepOpened(await gather(offer))));
}

interface WhichRepositoryProps {
  offer: Offer;
  onChoose: (offer: Offer) => void;
  onClose: () => void;
}

function WhichRepository({ offer, onChoose, onClose }: WhichRepositoryProps) {
  return (
    <Modal
      title="Which feature repository?"
      description={`Imports start from the folder that you open, and ${offer.name} has its definitions further down.`}
      onClose={onClose}
    >
      <ul className={styles.list}>
        {repositoriesIn(offer).map((folder) => (
          <li key={folder}>
            <button type="button" onClick={() => onChoose(narrowed(offer, folder))}>
              <FolderGit2 /> {folder}
            </button>
          </li>
        ))}
        <li>
          <button type="button" onClick={() => onChoose(offer)}>
            <FolderTree /> All of {offer.name}
          </button>
        </li>
      </ul>
      <ModalButtons>
        <Button onClick={onClose}>Cancel</Button>
      </ModalButtons>
    </Modal>
  );
}
