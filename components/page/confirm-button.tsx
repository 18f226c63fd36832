import { useState } from "react";
import { Button } from "@/components/ui/button";
import { FormDialog } from "@/components/ui/form-dialog";

interface ConfirmButtonProps {
  action: string;
  /** What it is done to. */
  subject: string;
  consequence: string;
  onConfirm: () => void;
}

/** A button that asks before it does what cannot be undone. */
export function ConfirmButton({ action, subject, consequence, onConfirm }: ConfirmButtonProps) {
  const [isAsking, setIsAsking] = useState(false);
  return (
    <>
      <Button aria-label={`${action} ${subject}`} onClick={() => setIsAsking(true)}>
        {action}
      </Button>
      {isAsking && (
        <FormDialog
          title={`${action} ${subject}?`}
          description={consequence}
          action={action}
          destructive
          onSubmit={onConfirm}
          onClose={() => setIsAsking(false)}
        />
      )}
    </>
  );
}
