import { CircleAlert, TriangleAlert } from "lucide-react";
import { Message } from "@/components/ui/message";
import type { Problem } from "@/lib/problem/problem";
import { useWorkspace } from "../state/context";
import { jumpTo } from "../state/navigation";
import styles from "./problem-list.module.css";

export function ProblemList({ problems }: { problems: readonly Problem[] }) {
  const workspace = useWorkspace();
  const { files } = workspace.project.getState();
  return (
    <ul className={styles.list}>
      {problems.map((problem) => {
        const { file, line, severity, message } = problem;
        const place = line === undefined ? file : `${file}:${line}`;
        const Icon = severity === "error" ? CircleAlert : TriangleAlert;
        return (
          <li key={`${place} ${message}`}>
            <button type="button" disabled={!files.has(file)} onClick={() => jumpTo(workspace, problem)}>
              <Icon className={styles[severity]} role="img" aria-label={severity} />
              <span>
                <span className={styles.place}>{place}</span>{" "}
                <span className={styles.message}>
                  <Message text={message} />
                </span>
              </span>
            </button>
          </li>
        );
      })}
    </ul>
  );
}
