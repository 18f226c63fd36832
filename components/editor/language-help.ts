import api from "@/dist/api/api.json";
import { apiOfSdk } from "@/lib/language/api/api";
import { complete } from "@/lib/language/help/complete";
import type { Completion } from "@/lib/language/help/completion";
import { definitionOf } from "@/lib/language/help/definition";
import { markdownOf } from "@/lib/language/help/describe";
import { hover } from "@/lib/language/help/hover";
import { signatureAt } from "@/lib/language/help/signature";
import { LONGEST_FILE, type Project } from "@/lib/language/project";
import type { Span } from "@/lib/language/syntax/tokens";
import type { Surroundings } from "./code-editor";
import { modelOf, pathOf, replaceText } from "./documents";
import { monaco } from "./monaco";

type Model = monaco.editor.ITextModel;

const { CompletionItemKind } = monaco.languages;
const KINDS: Record<Completion["kind"], monaco.languages.CompletionItemKind> = {
  module: CompletionItemKind.Module,
  class: CompletionItemKind.Class,
  function: CompletionItemKind.Function,
  value: CompletionItemKind.Variable,
  parameter: CompletionItemKind.Property,
  column: CompletionItemKind.Field,
  keyword: CompletionItemKind.Keyword,
  choice: CompletionItemKind.EnumMember,
};
const QUOTES = ['"', "'"];

/** Offsets are into the model's own text, which has no byte order mark and one kind of line ending. */
export function projectAround(surroundings: Surroundings, model: Model): Project {
  const { sdk, texts, ...known } = surroundings.read();
  const all = new Map([...texts].map(([path, text]) => [path, text.replace(/^\uFEFF/, "")]));
  all.set(pathOf(model), model.getValue());
  return {
    ...known,
    api: apiOfSdk(api, sdk),
    texts: new Map([...all].filter(([, text]) => text.length <= LONGEST_FILE)),
  };
}

function rangeIn(model: Model, { start, end }: Span): monaco.Range {
  return monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
}

/** Joins `lib/language` to Monaco, until the results are disposed of. */
export function provideLanguageHelp(surroundings: Surroundings): monaco.IDisposable[] {
  type Question<Answer> = (project: Project, path: string, offset: number) => Answer;
  function ask<Answer>(question: Question<Answer>, model: Model, position: monaco.Position): Answer | undefined {
    const [project, path] = [projectAround(surroundings, model), pathOf(model)];
    return project.texts.has(path) ? question(project, path, model.getOffsetAt(position)) : undefined;
  }

  return [
    monaco.languages.registerCompletionItemProvider("python", {
      triggerCharacters: [".", ...QUOTES],
      provideCompletionItems(model, position, { triggerCharacter = "" }) {
        const found = ask(complete, model, position);
        // A quote may as well close a string, or open a query, and neither calls for a list.
        const isUnasked = (item: Completion) => item.kind !== "column" && item.kind !== "choice";
        if (!found || (QUOTES.includes(triggerCharacter) && found.items.some(isUnasked))) return undefined;
        const replace = rangeIn(model, found.span);
        const range = { replace, insert: replace.setEndPosition(position.lineNumber, position.column) };
        return { suggestions: found.items.map((item, rank) => ({ ...suggestionOf(model, item, rank), range })) };
      },
    }),

    monaco.languages.registerSignatureHelpProvider("python", {
      signatureHelpTriggerCharacters: ["(", ","],
      provideSignatureHelp(model, position) {
        const found = ask(signatureAt, model, position);
        if (!found) return undefined;
        const { label, active, note } = found;
        const documentation = note === undefined ? undefined : { value: note };
        const signatures = [{ label, documentation, parameters: active ? [{ label: active }] : [] }];
        return { value: { signatures, activeSignature: 0, activeParameter: 0 }, dispose() {} };
      },
    }),

    monaco.languages.registerHoverProvider("python", {
      provideHover(model, position) {
        const found = ask(hover, model, position);
        return found && { range: rangeIn(model, found.span), contents: markdownOf(found).map((value) => ({ value })) };
      },
    }),

    monaco.languages.registerDefinitionProvider("python", {
      provideDefinition(model, position) {
        const found = ask(definitionOf, model, position);
        const text = found && surroundings.read().texts.get(found.file);
        if (!found || text === undefined) return undefined;
        // Monaco previews a definition from the model of its file.
        const target = modelOf(found.file, text);
        replaceText(target, text);
        const place = new monaco.Position(found.line ?? 1, found.column ?? 1);
        return { uri: target.uri, range: monaco.Range.fromPositions(place) };
      },
    }),

    monaco.editor.registerEditorOpener({
      openCodeEditor(_, uri, place) {
        const start = monaco.Range.isIRange(place) ? monaco.Range.getStartPosition(place) : place;
        surroundings.open({ file: pathOf({ uri }), line: start?.lineNumber, column: start?.column });
        return true;
      },
    }),
  ];
}

function suggestionOf(model: Model, { label, kind, detail, text, description, edit }: Completion, rank: number) {
  return {
    label: { label, description: detail },
    kind: KINDS[kind],
    insertText: text ?? label,
    sortText: String(rank).padStart(5, "0"),
    documentation: description && { value: markdownOf(description).join("\n\n") },
    additionalTextEdits: edit && [{ range: rangeIn(model, edit), text: edit.text }],
  };
}
