import type { Surroundings } from "@/components/editor/code-editor";
import type { Files } from "@/lib/files/files";
import type { ViewOutline } from "@/lib/kernel/results";
import type { KnownTable } from "@/lib/language/project";
import { type Field, printType } from "@/lib/table/data-type";
import { casePaths, sheetsAt, subjectOf } from "./cases";
import { textOf } from "./file-text";
import { lensesOf } from "./lenses";
import { jumpTo } from "./navigation";
import type { Workspace } from "./workspace";

export function surroundingsOf(workspace: Workspace): Surroundings {
  return {
    read() {
      const { files } = workspace.project.getState();
      const { outline } = workspace.runner.store.getState();
      const views = outline?.views ?? [];
      let tables: KnownTable[] | undefined;
      return {
        texts: pythonTexts(files),
        sdk: outline?.settings.find(({ name }) => name === "sdk")?.value,
        views: views.map(({ name }) => name),
        tables: () => (tables ??= [...inputsOfCases(files), ...views.flatMap(tablesOfView)]),
      };
    },
    open: (location) => jumpTo(workspace, location),
    lensesOf: (runnable) => lensesOf(workspace, runnable),
    watch(listener) {
      const ends = [workspace.runner.shown.subscribe(listener), workspace.tests.store.subscribe(listener)];
      return () => {
        for (const end of ends) end();
      };
    },
  };
}

function pythonTexts(files: Files): Map<string, string> {
  const python = [...files].filter(([path]) => path.endsWith(".py"));
  return new Map(python.map(([path, bytes]) => [path, textOf(bytes) ?? ""]));
}

/** A source seldom declares its columns, so its mocks are the best account of them. */
function inputsOfCases(files: Files): KnownTable[] {
  return casePaths(files).flatMap((path) => {
    const reader = subjectOf(files, path) ?? undefined;
    return (sheetsAt(files, path)?.case?.sheets ?? []).flatMap(({ table: [, name], columns }) =>
      name === undefined ? [] : { name, reader, columns: columns.map((each) => ({ ...each, type: each.typeText })) },
    );
  });
}

function tablesOfView({ name, inputs, features }: ViewOutline): KnownTable[] {
  const columnsOf = (fields: Field[]) => fields.map((field) => ({ name: field.name, type: printType(field.type) }));
  return [
    ...inputs.map((input) => ({ name: input.name, reader: name, columns: columnsOf(input.fields) })),
    { name, columns: columnsOf(features) },
  ];
}
