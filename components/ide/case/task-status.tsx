import { CircleAlert, CircleCheck, Undo2, X } from "lucide-react";
import { useState } from "react";
import { useStore } from "zustand";
import { Button, IconButton } from "@/components/ui/button";
import { FormDialog } from "@/components/ui/form-dialog";
import { Spinner } from "@/components/ui/spinner";
import { useLasting } from "@/components/ui/use-lasting";
import type { Question, QuestionKey } from "@/lib/table/files/questions";
import { useProject, useWorkspace } from "../state/context";
import { taskStore } from "./task";
import styles from "./task-status.module.css";

const QUESTIONS: Record<QuestionKey, string> = {
  sheet: "Which sheet?",
  encoding: "Which of these reads right?",
  header_row: "Which row names the columns?",
  totals: "Is the last row data?",
  date_order: "Which date is meant?",
  decimal: "Which number is meant?",
};

const ANSWERS: Partial<Record<QuestionKey, Record<string, string>>> = {
  date_order: { dmy: "Day first", mdy: "Month first", ymd: "Year first" },
  decimal: { point: "Decimal point", comma: "Decimal comma" },
  totals: { skip: "Leave it out", keep: "Keep it" },
};

/** Says how an import, an export or a large edit is going, and asks what it leaves open. */
export function TaskStatus() {
  const store = taskStore(useWorkspace());
  const task = useStore(store, (state) => state.task);
  const isOutdated = useProject(() => task?.kind === "done" && !task.isCurrent());
  const isSlow = useLasting(task?.kind === "busy");
  const dismiss = () => store.setState({ task: null });
  const close = <IconButton icon={X} label="Dismiss" onClick={dismiss} />;
  return (
    <div className={styles.status} role="status" aria-label="Table status" aria-busy={task?.kind === "busy"}>
      {task?.kind === "busy" && isSlow && (
        <div>
          <Spinner />
          <p>{task.label}…</p>
          <Button variant="ghost" onClick={task.cancel}>
            Cancel
          </Button>
        </div>
      )}
      {task?.kind === "failed" && (
        <div data-tone="bad">
          <CircleAlert />
          <p>{task.message}</p>
          {close}
        </div>
      )}
      {task?.kind === "done" && !isOutdated && (
        <div data-tone="good">
          <CircleCheck />
          <p>
            {task.message}
            {task.notes.map((note) => (
              <small key={note}>{note}</small>
            ))}
          </p>
          <Button variant="ghost" icon={Undo2} onClick={task.undo}>
            Undo import
          </Button>
          {close}
        </div>
      )}
      {task?.kind === "asking" && <QuestionDialog question={task.question} onAnswer={task.answer} onClose={dismiss} />}
    </div>
  );
}

interface QuestionDialogProps {
  question: Question;
  onAnswer: (answer: string) => void;
  onClose: () => void;
}

/** No choice is made beforehand, since that would be a guess. */
export function QuestionDialog({ question: { key, cause, choices }, onAnswer, onClose }: QuestionDialogProps) {
  const [chosen, setChosen] = useState<string>();
  return (
    <FormDialog
      title={QUESTIONS[key]}
      description={cause}
      action="Continue"
      invalid={chosen === undefined}
      onSubmit={() => chosen !== undefined && onAnswer(chosen)}
      onClose={onClose}
    >
      <div className={styles.choices} role="radiogroup" aria-label={QUESTIONS[key]}>
        {choices.map(({ answer, meaning }) => (
          <label key={answer}>
            <input type="radio" name={key} checked={chosen === answer} onChange={() => setChosen(answer)} />
            {ANSWERS[key]?.[answer] ?? answer} <code>{meaning}</code>
          </label>
        ))}
      </div>
    </FormDialog>
  );
}
