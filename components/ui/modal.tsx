import { X } from "lucide-react";
import { Dialog } from "radix-ui";
import { type ReactNode, useState } from "react";
import { Message } from "./message";
import styles from "./modal.module.css";

export interface ModalProps {
  title: string;
  description: string;
  /** For tables. Its children are a column, of which those that can scroll give way. */
  wide?: boolean;
  /** For a dialog with no Cancel. */
  hasCloseButton?: boolean;
  onClose: () => void;
  children?: ReactNode;
}

/** A menu's item is gone by the time that its dialog closes, so the menu's button stands in. */
function findOpener(): HTMLElement | null {
  const button = document.activeElement?.closest('[role="menu"]')?.getAttribute("aria-labelledby");
  return button ? document.getElementById(button) : (document.activeElement as HTMLElement | null);
}

/** Open for as long as it is rendered, so its fields start afresh each time. */
export function Modal({ title, description, wide, hasCloseButton, onClose, children }: ModalProps) {
  const [opener] = useState(findOpener);

  /** Unless what the dialog did has taken the keyboard somewhere else. */
  function giveFocusBack() {
    if (document.activeElement === document.body) opener?.focus();
  }
  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className={styles.overlay} />
        <Dialog.Content className={styles.dialog} data-wide={wide} onCloseAutoFocus={giveFocusBack}>
          <Dialog.Title className={styles.title}>{title}</Dialog.Title>
          <Dialog.Description className={styles.description}>
            <Message text={description} />
          </Dialog.Description>
          {children}
          {hasCloseButton && (
            <Dialog.Close className={styles.close} aria-label="Close">
              <X />
            </Dialog.Close>
          )}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

export function ModalButtons({ children }: { children: ReactNode }) {
  return <div className={styles.buttons}>{children}</div>;
}
