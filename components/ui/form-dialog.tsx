import { Dialog } from "radix-ui";
import { type ReactNode, type SubmitEvent, useState } from "react";
import { Button } from "./button";
import styles from "./form-dialog.module.css";

interface FormDialogProps {
  title: string;
  description: string;
  /** The verb on the button. */
  action: string;
  destructive?: boolean;
  invalid?: boolean;
  onSubmit: () => void;
  onClose: () => void;
  children?: ReactNode;
}

/** A menu's item is gone by the time that its dialog closes, so the menu's button stands in. */
function findOpener(): HTMLElement | null {
  const button = document.activeElement?.closest('[role="menu"]')?.getAttribute("aria-labelledby");
  return button ? document.getElementById(button) : (document.activeElement as HTMLElement | null);
}

/** Open for as long as it is rendered, so its fields start afresh each time. */
export function FormDialog(props: FormDialogProps) {
  const { title, description, action, destructive, invalid, onSubmit, onClose, children } = props;
  const [opener] = useState(findOpener);

  /** Unless what the dialog did has taken the keyboard somewhere else. */
  function giveFocusBack() {
    if (document.activeElement === document.body) opener?.focus();
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    onClose();
    onSubmit();
  }
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className={styles.overlay} />
        <Dialog.Content className={styles.dialog} onCloseAutoFocus={giveFocusBack}>
          <form onSubmit={submit}>
            <Dialog.Title className={styles.title}>{title}</Dialog.Title>
            <Dialog.Description className={styles.description}>{description}</Dialog.Description>
            {children}
            <div className={styles.buttons}>
              <Button onClick={onClose}>Cancel</Button>
              <Button type="submit" variant={destructive ? "danger" : "primary"} disabled={invalid}>
                {action}
              </Button>
            </div>
          </form>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
