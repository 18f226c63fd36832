import { type KeyboardEvent, useEffect, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { chordOf } from "@/components/ui/keys";
import { ApiError } from "@/lib/api/error";
import { THREAD_LIMITS } from "@/lib/api/resources/threads";
import { useDesk } from "../state/context";
import styles from "./threads.module.css";

interface ComposerProps {
  /** Names the place, under which unsent text is kept. */
  id: string;
  label: string;
  action: string;
  onSend: (text: string) => Promise<void>;
  onClose: () => void;
}

export function Composer({ id, label, action, onSend, onClose }: ComposerProps) {
  const { unsent } = useDesk().session;
  const [text, setText] = useState(unsent.get(id) ?? "");
  const [fault, setFault] = useState<string>();
  const [isSending, setIsSending] = useState(false);
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  const field = useRef<HTMLTextAreaElement>(null);
  useEffect(() => field.current?.focus(), []);

  const isTooLong = text.length > THREAD_LIMITS.text;
  const canSend = text.trim() !== "" && !isTooLong && !isSending;

  function close() {
    onClose();
    opener?.focus({ preventScroll: true });
  }

  async function send() {
    if (!canSend) return;
    setIsSending(true);
    try {
      await onSend(text);
      unsent.delete(id);
      close();
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      setFault(`Not sent. ${error.message}`);
      setIsSending(false);
    }
  }

  function handleKey(event: KeyboardEvent) {
    if (chordOf(event) === "Mod+Enter") void send();
    else if (event.key === "Escape" && !event.nativeEvent.isComposing) close();
  }

  return (
    <div className={styles.composer}>
      <textarea
        ref={field}
        aria-label={label}
        placeholder={label}
        value={text}
        onKeyDown={handleKey}
        onChange={({ target }) => {
          unsent.set(id, target.value);
          setText(target.value);
        }}
      />
      <footer>
        <p role="alert">{isTooLong ? `Use at most ${THREAD_LIMITS.text.toLocaleString("en")} characters.` : fault}</p>
        <Button variant="ghost" onClick={close}>
          Cancel
        </Button>
        <Button variant="primary" disabled={!canSend} onClick={send}>
          {action}
        </Button>
      </footer>
    </div>
  );
}
