import { monaco } from "./monaco";

const TOKEN_COLOURS = {
  "": "--text",
  comment: "--text-faint",
  delimiter: "--text-muted",
  operators: "--text-muted",
  keyword: "--code-keyword",
  string: "--code-string",
  "string.sql": "--text",
  "string.keyword": "--code-keyword",
  "string.number": "--code-number",
  "string.field": "--code-name",
  "string.yaml": "--text",
  number: "--code-number",
  tag: "--code-name",
  type: "--code-name",
  variable: "--code-name",
};

const EDITOR_COLOURS = {
  focusBorder: "--accent",
  "editor.background": "--surface",
  "editor.foreground": "--text",
  "editor.lineHighlightBackground": "--surface-sunken",
  "editor.selectionBackground": "--accent-selection",
  "editor.inactiveSelectionBackground": "--surface-active",
  "editorCursor.foreground": "--accent",
  "editorLineNumber.foreground": "--text-faint",
  "editorLineNumber.activeForeground": "--text",
  "editorIndentGuide.background1": "--line-soft",
  "editorIndentGuide.activeBackground1": "--line-strong",
  "editorBracketMatch.background": "--surface-active",
  "editorBracketMatch.border": "--surface-active",
  ...Object.fromEntries([1, 2, 3].map((depth) => [`editorBracketHighlight.foreground${depth}`, "--text-muted"])),
  "editorError.foreground": "--bad",
  "editorWarning.foreground": "--warn",
  "editorOverviewRuler.errorForeground": "--bad",
  "editorOverviewRuler.warningForeground": "--warn",
  "editorWidget.background": "--surface-raised",
  "editorWidget.border": "--line-strong",
  "scrollbarSlider.background": "--line",
  "scrollbarSlider.hoverBackground": "--line-strong",
  "scrollbarSlider.activeBackground": "--line-strong",
  "editorCodeLens.foreground": "--text-faint",
  "editorLink.activeForeground": "--accent",
  "editorHoverWidget.highlightForeground": "--accent",
  "editorSuggestWidget.selectedBackground": "--surface-active",
  "editorSuggestWidget.selectedForeground": "--text",
  "editorSuggestWidget.highlightForeground": "--accent",
  "editorSuggestWidget.focusHighlightForeground": "--accent",
  "list.hoverBackground": "--surface-hover",
  "textCodeBlock.background": "--surface-hover",
  "textLink.foreground": "--accent",
  "symbolIcon.classForeground": "--code-number",
  "symbolIcon.functionForeground": "--code-keyword",
  "symbolIcon.fieldForeground": "--code-string",
  "symbolIcon.variableForeground": "--code-name",
};

/** Monaco takes only hex colours, and a token's value is known only once an element uses it. */
function resolveColour(token: string): string {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.style.color = `var(${token})`;
  const channels = getComputedStyle(probe).color.match(/\d+/g) ?? [];
  probe.remove();
  return `#${channels.map((channel) => Number(channel).toString(16).padStart(2, "0")).join("")}`;
}

export function applyEditorTheme(isDark: boolean): void {
  monaco.editor.defineTheme("viewproof", {
    base: isDark ? "vs-dark" : "vs",
    inherit: false,
    rules: Object.entries(TOKEN_COLOURS).map(([token, colour]) => ({ token, foreground: resolveColour(colour) })),
    colors: Object.fromEntries(Object.entries(EDITOR_COLOURS).map(([part, colour]) => [part, resolveColour(colour)])),
  });
  monaco.editor.setTheme("viewproof");
}
