import { type Runnable, runnablesIn } from "@/lib/language/help/runnables";
import type { Lens, Surroundings } from "./code-editor";
import { pathOf } from "./documents";
import { projectAround } from "./language-help";
import { monaco } from "./monaco";

const CHOOSE_LENS = "viewproof.chooseLens";

/** Puts Run above each view and test, and gives the keyboard a way to it. */
export function provideLenses(
  editor: monaco.editor.IStandaloneCodeEditor,
  surroundings: Surroundings,
): monaco.IDisposable[] {
  const runnablesOf = (model: monaco.editor.ITextModel) =>
    runnablesIn(projectAround(surroundings, model), pathOf(model));

  function lensesOf(runnable: Runnable): monaco.languages.CodeLens[] {
    return surroundings.lensesOf(runnable).map((lens) => ({
      range: new monaco.Range(runnable.line, 1, runnable.line, 1),
      command: { id: CHOOSE_LENS, title: lens.title, arguments: [lens] },
    }));
  }

  function runAtCursor() {
    const [model, line] = [editor.getModel(), editor.getPosition()?.lineNumber ?? 0];
    const around = model && runnablesOf(model).findLast((each) => each.line <= line && line <= each.endLine);
    if (around) surroundings.lensesOf(around)[0]?.run();
  }

  function watch(refresh: () => void): monaco.IDisposable {
    const unwatch = surroundings.watch(refresh);
    // Monaco drops a refresh that is due when the editor loses the focus, which would leave old results on show.
    const blur = editor.onDidBlurEditorText(() => queueMicrotask(refresh));
    return {
      dispose() {
        unwatch();
        blur.dispose();
      },
    };
  }

  const provider: monaco.languages.CodeLensProvider = {
    onDidChange: (listener) => watch(() => listener(provider)),
    provideCodeLenses: (model) => ({ lenses: runnablesOf(model).flatMap(lensesOf) }),
  };
  return [
    monaco.languages.registerCodeLensProvider("python", provider),
    monaco.editor.registerCommand(CHOOSE_LENS, (_, lens: Lens) => lens.run()),
    editor.addAction({
      id: "viewproof.runAtCursor",
      label: "Run the View or Test at the Cursor",
      precondition: "editorLangId == python",
      keybindings: [monaco.KeyMod.Alt | monaco.KeyCode.Enter],
      keybindingContext: "editorTextFocus && !findWidgetVisible",
      contextMenuGroupId: "navigation",
      run: runAtCursor,
    }),
  ];
}
