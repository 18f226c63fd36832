import { lazy, type ReactNode, Suspense } from "react";
import type { Runnable } from "@/lib/language/help/runnables";
import type { Project } from "@/lib/language/project";
import type { Location, Problem } from "@/lib/problem/problem";
import styles from "./code-editor.module.css";

export interface Reveal extends Location {
  /** Whether the keyboard moves there too. */
  focus: boolean;
}

/** A link above a line of code. `$(play)` in its title is an icon. */
export interface Lens {
  title: string;
  run(): void;
}

/** One row of content, shown under a line. */
export interface LineNote {
  key: string;
  line: number;
  node: ReactNode;
}

/** The project around the file. The editor asks when it needs to know, so one of these lasts as long as the project. */
export interface Surroundings {
  read(): Omit<Project, "api"> & { sdk: string | undefined };
  open(location: Location): void;
  lensesOf(runnable: Runnable): Lens[];
  /** Tells when the lenses may have changed, until the result is called. */
  watch(listener: () => void): () => void;
}

export interface CodeEditorProps {
  path: string;
  text: string;
  /** The problems of this file. */
  problems: readonly Problem[];
  notes: readonly LineNote[];
  surroundings: Surroundings;
  reveal: Reveal | null;
  onRevealed: () => void;
  /** The path is another where a definition is edited in its preview. */
  onChange: (path: string, text: string) => void;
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
