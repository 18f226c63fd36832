import type { SubmitEvent } from "react";
import { Button } from "./button";
import { Modal, ModalButtons, type ModalProps } from "./modal";

interface FormDialogProps extends ModalProps {
  /** The verb on the button. */
  action: string;
  destructive?: boolean;
  invalid?: boolean;
  onSubmit: () => void;
}

export function FormDialog({ action, destructive, invalid, onSubmit, children, ...modal }: FormDialogProps) {
  function submit(event: SubmitEvent) {
    event.preventDefault();
    modal.onClose();
    onSubmit();
  }
  return (
    <Modal {...modal}>
      <form onSubmit={submit}>
        {children}
        <ModalButtons>
          <Button onClick={modal.onClose}>Cancel</Button>
          <Button type="submit" variant={destructive ? "danger" : "primary"} disabled={invalid}>
            {action}
          </Button>
        </ModalButtons>
      </form>
    </Modal>
  );
}
