import { Check, Copy } from "lucide-react";
import { useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import styles from "./parts.module.css";

/** A link or a token that the server gives only once. */
export function Secret({ label, value, children }: { label: string; value: string; children: string }) {
  const field = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState<string>();

  function copy() {
    // Where the browser will not copy, the user finds it selected.
    field.current?.select();
    navigator.clipboard?.writeText(value).then(
      () => setCopied(value),
      () => {},
    );
  }
  return (
    <div className={styles.secret}>
      <p role="status">{children}</p>
      <input ref={field} aria-label={label} value={value} readOnly onFocus={(event) => event.target.select()} />
      <Button icon={copied === value ? Check : Copy} onClick={copy}>
        {copied === value ? "Copied" : "Copy"}
      </Button>
    </div>
  );
}
