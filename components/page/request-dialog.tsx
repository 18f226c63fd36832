import type { SubmitEvent } from "react";
import { Button } from "@/components/ui/button";
import { Modal, ModalButtons, type ModalProps } from "@/components/ui/modal";
import styles from "./form.module.css";
import { Fault } from "./parts";
import { useAction } from "./use-call";

interface RequestDialogProps extends ModalProps {
  /** The verb on the button. */
  action: string;
  destructive?: boolean;
  onSubmit: () => Promise<unknown>;
}

/** Stays open until the server has agreed, so that a refusal loses nothing that was typed. */
export function RequestDialog({ action, destructive, onSubmit, children, ...modal }: RequestDialogProps) {
  const { isBusy, fault, run } = useAction();

  function submit(event: SubmitEvent) {
    event.preventDefault();
    if (!isBusy) run(() => onSubmit().then(modal.onClose));
  }
  return (
    <Modal {...modal}>
      <form onSubmit={submit} aria-busy={isBusy}>
        {children}
        <div className={styles.refusal}>
          <Fault>{fault}</Fault>
        </div>
        <ModalButtons>
          <Button onClick={modal.onClose}>Cancel</Button>
          <Button type="submit" variant={destructive ? "danger" : "primary"}>
            {action}
          </Button>
        </ModalButtons>
      </form>
    </Modal>
  );
}
