import * as monaco from "monaco-editor/editor";
import "monaco-editor/features/register.all";
import "monaco-editor/languages/definitions/markdown/register";
import "monaco-editor/languages/definitions/yaml/register";
import { pythonConfiguration, pythonGrammar } from "./python-grammar";

self.MonacoEnvironment = { getWorker: () => new Worker(new URL("./editor.worker.ts", import.meta.url)) };

monaco.languages.register({ id: "python", extensions: [".py"] });
monaco.languages.setLanguageConfiguration("python", pythonConfiguration);
monaco.languages.setMonarchTokensProvider("python", pythonGrammar);

// Monaco measures characters once, which may be before the font has arrived.
document.fonts.addEventListener("loadingdone", () => monaco.editor.remeasureFonts());

export { monaco };
