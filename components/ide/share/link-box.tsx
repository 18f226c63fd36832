import { Check, Copy } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import styles from "./share.module.css";

const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])$/;

interface LinkBoxProps {
  /** From the path on. */
  url: string;
  /** Whether it takes the keyboard from the button that it replaces. */
  autoFocus?: boolean;
  children: ReactNode;
}

export function LinkBox({ url, autoFocus, children }: LinkBoxProps) {
  const address = location.origin + url;
  const field = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState<"copied" | "refused">();

  async function copy() {
    try {
      await navigator.clipboard.writeText(address);
      setOutcome("copied");
    } catch {
      field.current?.select();
      setOutcome("refused");
    }
  }

  return (
    <div className={styles.box}>
      <input ref={field} readOnly aria-label="Link" value={address} onFocus={({ target }) => target.select()} />
      <Button variant="primary" icon={outcome === "copied" ? Check : Copy} autoFocus={autoFocus} onClick={copy}>
        {outcome === "copied" ? "Copied" : "Copy"}
      </Button>
      <p role="status">
        {outcome === "refused" ? "The browser would not copy it. It is selected, for you to copy." : children}
        {LOOPBACK.test(location.hostname) && ` An address at ${location.hostname} opens on this computer only.`}
      </p>
    </div>
  );
}
