import { useState } from "react";
import { Button } from "@/components/ui/button";
import { Empty } from "@/components/ui/empty";
import { useLasting } from "@/components/ui/use-lasting";
import { answerQuestion } from "@/lib/case/edit/edit-case";
import type { Sheet } from "@/lib/case/edit/sheet";
import { useWorkspace } from "../state/context";
import { jumpTo } from "../state/navigation";
import type { CaseEditor } from "./case-editor";
import { QuestionDialog } from "./task-status";

/** Stands in for a table that is being read, is ambiguous or is broken. */
export function UnshownTable({ path, sheet, editor }: { path: string; sheet: Sheet; editor: CaseEditor }) {
  const workspace = useWorkspace();
  const [isAsking, setIsAsking] = useState(false);
  const isSlow = useLasting(sheet.isLoading);
  const { question } = sheet;
  if (sheet.isLoading) return <Empty>{isSlow && "Reading the data file…"}</Empty>;
  if (!question) {
    const mend = <Button onClick={() => jumpTo(workspace, { file: path, line: sheet.line })}>Open the YAML</Button>;
    return (
      <Empty title="This table cannot be shown" action={mend}>
        {sheet.problem}
      </Empty>
    );
  }
  const answer = (given: string) => editor.change((file) => answerQuestion(file, sheet.table, question.key, given));
  return (
    <>
      <Empty
        title="The file can be read in several ways"
        action={<Button onClick={() => setIsAsking(true)}>Choose one…</Button>}
      >
        {question.cause}
      </Empty>
      {isAsking && <QuestionDialog question={question} onAnswer={answer} onClose={() => setIsAsking(false)} />}
    </>
  );
}
