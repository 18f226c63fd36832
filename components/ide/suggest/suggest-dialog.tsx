import { useMemo, useState } from "react";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Empty } from "@/components/ui/empty";
import { faultOf } from "@/components/ui/fault";
import { TextField } from "@/components/ui/fields";
import { Modal, ModalButtons } from "@/components/ui/modal";
import { Spinner } from "@/components/ui/spinner";
import type { Files } from "@/lib/files/files";
import type { Mutant } from "@/lib/mutation/mutant";
import type { Location } from "@/lib/problem/problem";
import { acceptedText, type Offered, type Suggestion } from "@/lib/suggest/suggestion";
import { firstFree } from "@/lib/table/text";
import { useProject, useWorkspace } from "../state/context";
import { creation } from "../state/file-edits";
import { bytesOf } from "../state/file-text";
import { jumpTo, openCase } from "../state/navigation";
import { newCasePath } from "../state/starting-case";
import { unlessStopped, useAnswer } from "../state/use-answer";
import { OfferedTables } from "./offered-tables";
import styles from "./suggest.module.css";

interface Props {
  view: string;
  toCatch?: Mutant;
  onClose: () => void;
}

const STOPPED: Suggestion = { kind: "refused", message: "The search for rows was stopped. Ask again to restart it." };

export function SuggestDialog({ view, toCatch, onClose }: Props) {
  const { kernel } = useWorkspace();
  const suggestion = useAnswer(
    useMemo(() => async () => (await unlessStopped(kernel.suggest(view, toCatch))) ?? STOPPED, [kernel, view, toCatch]),
  );
  const purpose = toCatch
    ? `The fewest rows that catch this mistake: ${toCatch.description}.`
    : "Rows on each side of its edges.";
  const advice = suggestion?.kind === "offered" ? " Accept the output only if it is what the view should give." : "";
  return (
    <Modal title={`A case for ${view}`} description={purpose + advice} wide onClose={onClose}>
      {suggestion?.kind === "offered" ? (
        <Offer offered={suggestion} view={view} toCatch={toCatch} onClose={onClose} />
      ) : (
        <NoOffer refusal={suggestion} onClose={onClose} />
      )}
    </Modal>
  );
}

function NoOffer({ refusal, onClose }: { refusal?: { message: string; location?: Location }; onClose: () => void }) {
  const workspace = useWorkspace();
  const location = refusal?.location;
  const isThere = useProject(({ files }) => location !== undefined && files.has(location.file));
  function show() {
    onClose();
    if (location) jumpTo(workspace, location);
  }
  return (
    <>
      <div className={styles.instead}>
        {refusal ? (
          <Banner tone="bad" actions={isThere && <Button onClick={show}>Go to the code</Button>}>
            {refusal.message}
          </Banner>
        ) : (
          <Empty>
            <span role="status" className={styles.waiting}>
              <Spinner /> Trying rows on the view…
            </span>
          </Empty>
        )}
      </div>
      <ModalButtons>
        <Button onClick={onClose}>{refusal ? "Close" : "Cancel"}</Button>
      </ModalButtons>
    </>
  );
}

function Offer({ offered, view, toCatch, onClose }: Props & { offered: Offered }) {
  const workspace = useWorkspace();
  const { project, mutation } = workspace;
  const files = useProject((state) => state.files);
  const [name, setName] = useState(() => spareName(files, view, toCatch ? `catches_${toCatch.kind}` : "edges"));
  const accepted = useMemo(() => acceptedText(offered), [offered]);
  const path = newCasePath(files, view, name);
  const fault = name.trim() === "" ? "Give the case a name." : faultOf(() => creation(files, path, bytesOf(accepted)));

  function add(text: string) {
    onClose();
    project.edit(creation(files, path, bytesOf(text)));
    openCase(workspace, path);
    if (mutation.store.getState().scored.has(view)) void mutation.run([view]);
  }
  // It is no form, so that an Enter in the name accepts nothing.
  return (
    <>
      <OfferedTables offered={offered} view={view} />
      <div className={styles.footer}>
        <TextField code label="Name" value={name} fault={fault} onChange={setName} />
        <ModalButtons>
          <Button onClick={onClose}>Cancel</Button>
          <Button disabled={fault !== undefined} onClick={() => add(offered.text)}>
            Add the rows only
          </Button>
          <Button variant="primary" disabled={fault !== undefined} onClick={() => add(accepted)}>
            Add and accept the output
          </Button>
        </ModalButtons>
      </div>
    </>
  );
}

function spareName(files: Files, view: string, stem: string): string {
  return firstFree(stem, (name) => files.has(newCasePath(files, view, name)));
}
