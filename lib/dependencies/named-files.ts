import type { Statement } from "./statements";

const READER =
  /(?:\b(?:open|read_\w+|load|loadtxt|genfromtxt|csv|json|parquet|orc|textFile|from_(?:yaml|toml)|ZipFile|FileConfig|i?glob|rglob|listdir|scandir|iterdir|walk)|\bread\.text|\bContext\.from_json)\(|\b(?:uri|\w*path)=/g;
/** What may follow a reader if it is to count as reading one named file: a plain string, or keywords. */
const NAMED = /^(?:"(\d+)"[,)]|uri=)/;
const LISTS_A_FOLDER = /glob|dir|walk/;

/** Whether the code opens a file whose name it works out as it runs. */
export function readsUnnamedFiles(statements: readonly Statement[]): boolean {
  return statements.some(({ code, strings }) =>
    [...code.matchAll(READER)].some(({ 0: reader, index }) => {
      // An assignment to a variable reads nothing.
      if (reader.endsWith("=") && !/[(,]/.test(code[index - 1] ?? "")) return false;
      const named = NAMED.exec(code.slice(index + reader.length, index + reader.length + 20));
      if (!named || LISTS_A_FOLDER.test(reader)) return true;
      const path = strings[Number(named[1])];
      return path !== undefined && (path.isComputed || /[*?{[]|^\.?\/?$/.test(path.text));
    }),
  );
}

/** Of these paths, those that the code's strings name: by a file's own name, or by a folder that holds it. */
export function namedFiles(statements: readonly Statement[], paths: readonly string[]): string[] {
  const names = new Set<string>();
  for (const { text } of statements.flatMap(({ strings }) => strings)) {
    // A path may be the whole string, or be quoted in a query.
    for (const part of text.split(/[`'"\n]/)) {
      const fixed = part.split(/[*?{[]/, 1)[0] ?? "";
      const folder = fixed === part ? fixed : fixed.slice(0, fixed.lastIndexOf("/") + 1);
      for (const path of [part, folder]) names.add(path.split(/[/\\]/).findLast(Boolean) ?? "");
    }
  }
  return paths.filter((path) => path.split("/").some((name) => names.has(name)));
}
