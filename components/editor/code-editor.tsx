import { lazy, Suspense } from "react";
import type { Location, Problem } from "@/lib/problem/problem";
import styles from "./code-editor.module.css";

export interface Reveal extends Location {
  /** Whether the keyboard moves there too. */
  focus: boolean;
}

export interface CodeEditorProps {
  path: string;
  text: string;
  /** The problems of this file. */
  problems: readonly Problem[];
  reveal: Reveal | null;
  onRevealed: () => void;
  onChange: (text: string) => void;
}

const MonacoEditor = lazy(() => import("./monaco-editor"));

/** Monaco is most of the page's script, so the text is shown plain until it has arrived. */
export function CodeEditor(props: CodeEditorProps) {
  return (
    <Suspense fallback={<pre className={styles.plain}>{props.text}</pre>}>
      <MonacoEditor {...props} />
    </Suspense>
  );
}
