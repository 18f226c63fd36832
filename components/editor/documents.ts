import type { Problem } from "@/lib/problem/problem";
import { monaco } from "./monaco";

// A file's model outlives the editors that show it, and that is what keeps its undo history.

const edited = new monaco.Emitter<{ path: string; text: string }>();
let isTakingText = false;

/** Tells of what the user types, in any file. */
export const onEdited = edited.event;

export function modelOf(path: string, text: string): monaco.editor.ITextModel {
  const uri = monaco.Uri.from({ scheme: "file", path: `/${path}` });
  const known = monaco.editor.getModel(uri);
  if (known) return known;
  const model = monaco.editor.createModel(text, undefined, uri);
  model.onDidChangeContent(() => isTakingText || edited.fire({ path, text: textOf(model) }));
  return model;
}

export function pathOf({ uri }: { uri: monaco.Uri }): string {
  return uri.path.slice(1);
}

function textOf(model: monaco.editor.ITextModel): string {
  return model.getValue(monaco.editor.EndOfLinePreference.TextDefined, true);
}

/** Takes in a change that was made elsewhere, such as in a grid, as one step that can be undone. */
export function replaceText(model: monaco.editor.ITextModel, text: string): void {
  if (textOf(model) === text) return;
  isTakingText = true;
  model.pushStackElement();
  model.pushEditOperations(null, [{ range: model.getFullModelRange(), text: text.replace(/^\uFEFF/, "") }], () => null);
  model.pushStackElement();
  isTakingText = false;
}

/** The part of a line that a problem covers: all of its text, unless the problem says more exactly. */
export function rangeOf(model: monaco.editor.ITextModel, place: Omit<Problem, "severity" | "message">): monaco.Range {
  const { lineNumber: line } = model.validatePosition({ lineNumber: place.line ?? 1, column: 1 });
  const { lineNumber: endLine } = model.validatePosition({ lineNumber: place.endLine ?? line, column: 1 });
  const column = place.column ?? model.getLineFirstNonWhitespaceColumn(line);
  return model.validateRange(
    new monaco.Range(line, column, endLine, place.endColumn ?? model.getLineMaxColumn(endLine)),
  );
}

export function markProblems(model: monaco.editor.ITextModel, problems: readonly Problem[]): void {
  const markers = problems.map((problem) => ({
    ...rangeOf(model, problem),
    message: problem.message,
    severity: problem.severity === "error" ? monaco.MarkerSeverity.Error : monaco.MarkerSeverity.Warning,
  }));
  monaco.editor.setModelMarkers(model, "viewproof", markers);
}
