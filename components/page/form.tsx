import { type ReactNode, type SubmitEvent, useSyncExternalStore } from "react";
import { Button } from "@/components/ui/button";
import styles from "./form.module.css";
import { Fault } from "./parts";
import { useAction } from "./use-call";

interface FormProps {
  /** The verb on the button. */
  action: string;
  layout?: "row" | "column";
  /** If it is refused, the form says why and keeps what was typed. */
  onSubmit: () => Promise<unknown>;
  children?: ReactNode;
}

const never = () => () => {};

export function Form({ action, layout = "row", onSubmit, children }: FormProps) {
  const { isBusy, fault, run } = useAction();
  // What is typed into the server's HTML before React has taken it over would be lost.
  const isLive = useSyncExternalStore(
    never,
    () => true,
    () => false,
  );

  function submit(event: SubmitEvent) {
    event.preventDefault();
    if (!isBusy) run(onSubmit);
  }
  return (
    <form className={styles.form} onSubmit={submit} aria-busy={isBusy}>
      <fieldset data-layout={layout} disabled={!isLive}>
        {children}
        <Button type="submit" variant={layout === "column" ? "primary" : "outline"}>
          {action}
        </Button>
      </fieldset>
      <Fault>{fault}</Fault>
    </form>
  );
}
