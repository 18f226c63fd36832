import { useEffect, useEffectEvent, useRef, useState } from "react";
import { useIsDark } from "@/components/ui/theme";
import { PHONE } from "@/components/ui/use-media";
import type { CodeEditorProps } from "./code-editor";
import styles from "./code-editor.module.css";
import { markProblems, modelOf, onEdited, rangeOf, replaceText } from "./documents";
import { applyEditorTheme } from "./editor-theme";
import { provideLanguageHelp } from "./language-help";
import { monaco } from "./monaco";
import { provideLenses } from "./run-lenses";
import { shownEditor } from "./shown-editor";
import { UnderLine } from "./under-line";

const OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  model: null,
  automaticLayout: true,
  fontFamily: '"JetBrains Mono Variable", ui-monospace, monospace',
  fontSize: 12.5,
  lineHeight: 20,
  padding: { top: 10, bottom: 10 },
  lineNumbersMinChars: 4,
  lineDecorationsWidth: 16,
  folding: false,
  occurrencesHighlight: "off",
  minimap: { enabled: false },
  renderFinalNewline: "on",
  stickyScroll: { enabled: false },
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  renderLineHighlightOnlyWhenFocus: true,
  scrollBeyondLastLine: false,
  scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10, useShadows: false },
  fixedOverflowWidgets: true,
  codeLensFontFamily: '"Inter Variable", system-ui, sans-serif',
  codeLensFontSize: 11,
  quickSuggestions: { other: true, strings: true, comments: false },
  wordBasedSuggestions: "off",
  // Enter after a word that is whole already starts a new line.
  acceptSuggestionOnEnter: "smart",
  suggest: { filterGraceful: false, insertMode: "replace" },
  suggestLineHeight: 22,
};

const viewStates = new WeakMap<monaco.editor.ITextModel, monaco.editor.ICodeEditorViewState | null>();

export default function MonacoEditor(props: CodeEditorProps) {
  const { path, text, problems, notes, surroundings, reveal, onRevealed } = props;
  const container = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<monaco.editor.IStandaloneCodeEditor>();
  const model = modelOf(path, text);
  const isDark = useIsDark();
  const reportChange = useEffectEvent(props.onChange);

  useEffect(() => applyEditorTheme(isDark), [isDark]);

  useEffect(() => {
    if (!container.current) return;
    const created = monaco.editor.create(container.current, OPTIONS);
    // Lines that come into sight as the editor grows would stay plain.
    created.onDidLayoutChange(() => created.handleInitialized?.());
    setEditor(created);
    shownEditor.current = created;
    return () => {
      shownEditor.current = null;
      created.dispose();
    };
  }, []);

  useEffect(() => {
    if (!editor) return;
    const parts = [
      onEdited((edit) => reportChange(edit.path, edit.text)),
      ...provideLanguageHelp(surroundings),
      ...provideLenses(editor, surroundings),
    ];
    return () => {
      for (const part of parts) part.dispose();
    };
  }, [editor, surroundings]);

  useEffect(() => {
    if (!editor) return;
    editor.setModel(model);
    const wraps = path.endsWith(".md") || matchMedia(PHONE).matches;
    editor.updateOptions({ ariaLabel: path, wordWrap: wraps ? "on" : "off" });
    editor.restoreViewState(viewStates.get(model) ?? null);
    // Otherwise the lines in sight are coloured only once the page is idle.
    editor.handleInitialized?.();
    return () => void viewStates.set(model, editor.saveViewState());
  }, [editor, model, path]);

  useEffect(() => replaceText(model, text), [model, text]);

  useEffect(() => {
    markProblems(model, problems);
    const lines = problems.map((problem) => ({
      range: rangeOf(model, problem).collapseToStart(),
      options: { isWholeLine: true, className: styles[problem.severity], marginClassName: styles[problem.severity] },
    }));
    const washes = editor?.createDecorationsCollection(lines);
    return () => washes?.clear();
  }, [editor, model, problems]);

  useEffect(() => {
    if (!editor || !reveal) return;
    if (reveal.line !== undefined) {
      const range = rangeOf(model, reveal);
      editor.setSelection(reveal.endColumn === undefined ? range.collapseToStart() : range);
      editor.revealPositionInCenterIfOutsideViewport(range.getStartPosition());
    }
    if (reveal.focus) editor.focus();
    onRevealed();
  }, [editor, model, reveal, onRevealed]);

  return (
    <>
      <div ref={container} className={styles.editor} />
      {editor &&
        notes.map(({ key, line, node }) => (
          <UnderLine key={key} editor={editor} line={line}>
            {node}
          </UnderLine>
        ))}
    </>
  );
}
