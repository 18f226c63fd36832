import { useMemo, useState } from "react";
import { CodeDiff } from "@/components/review/code-diff";
import { Button } from "@/components/ui/button";
import { Modal, ModalButtons } from "@/components/ui/modal";
import { mergeContents } from "@/lib/files/merge";
import { useProject, useWorkspace } from "../state/context";
import { save } from "../state/saving";
import styles from "./conflict-dialog.module.css";

type Content = Uint8Array | null;

interface Sides {
  path: string;
  base: Content;
  theirs: Content;
  mine: Content;
}

interface Choice {
  label: string;
  content: Content;
  /** What was on show. If they save again meanwhile, the choice no longer stands. */
  theirs: Content;
}

export function ConflictDialog({ onClose }: { onClose: () => void }) {
  const workspace = useWorkspace();
  const { project } = workspace;
  const { conflicts, saved, files } = useProject((state) => state);
  const [choices, setChoices] = useState<ReadonlyMap<string, Choice>>(new Map());

  const all = conflicts.map((path) => {
    const theirs = saved.files.get(path) ?? null;
    const choice = choices.get(path);
    const sides = { path, base: project.startedFrom(path), theirs, mine: files.get(path) ?? null };
    return { sides, choice: choice?.theirs === theirs ? choice : undefined };
  });

  function settle() {
    project.settle(new Map(all.flatMap(({ sides, choice }) => (choice ? [[sides.path, choice.content]] : []))));
    onClose();
    save(workspace);
  }
  return (
    <Modal
      title="Choose what to keep"
      description="These files changed elsewhere while you were editing them. Other files merge by themselves."
      wide
      onClose={onClose}
    >
      <div className={styles.conflicts}>
        {all.map(({ sides, choice }) => (
          <FileConflict
            key={sides.path}
            sides={sides}
            chosen={choice?.label}
            onChoose={(made) => setChoices(new Map(choices).set(sides.path, made))}
          />
        ))}
      </div>
      <ModalButtons>
        <Button onClick={onClose}>Cancel</Button>
        <Button variant="primary" disabled={all.some(({ choice }) => !choice)} onClick={settle}>
          Save
        </Button>
      </ModalButtons>
    </Modal>
  );
}

interface FileConflictProps {
  sides: Sides;
  chosen: string | undefined;
  onChoose: (choice: Choice) => void;
}

function FileConflict({ sides: { path, base, theirs, mine }, chosen, onChoose }: FileConflictProps) {
  const both = useMemo(() => base && theirs && mine && mergeContents(base, theirs, mine), [base, theirs, mine]);
  const options = [
    { label: "Keep theirs", content: theirs },
    { label: "Keep mine", content: mine },
    ...(both ? [{ label: "Keep both changes", content: both }] : []),
  ];
  return (
    <fieldset aria-label={path}>
      <div>
        <h3>Their change</h3>
        <CodeDiff path={path} before={base} after={theirs} />
      </div>
      <div>
        <h3>Your change</h3>
        <CodeDiff path={path} before={base} after={mine} />
      </div>
      <p>
        {options.map(({ label, content }) => (
          <label key={label}>
            <input
              type="radio"
              name={path}
              checked={label === chosen}
              onChange={() => onChoose({ label, content, theirs })}
            />
            {label}
          </label>
        ))}
      </p>
    </fieldset>
  );
}
