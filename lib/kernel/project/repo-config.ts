import { isMap, isNode, LineCounter, parseDocument } from "yaml";
import type { Problem } from "@/lib/problem/problem";

/** Tecton's repo.yaml as plain data. lib/python/tecton/_project/repo_config.py checks its keys and applies it. */
export interface RepoConfig {
  file: string;
  content: unknown;
  /** Of each key, by the path to it joined with dots. */
  lines: Record<string, number>;
}

export function readRepoConfig(file: string, text: string, problems: Problem[]): RepoConfig {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, merge: true, prettyErrors: false, logLevel: "error" });
  const lineAt = (offset = 0): number => Math.max(1, lineCounter.linePos(offset).line);
  const refuse = (reason: string, offset?: number): RepoConfig => {
    const message = `This is not valid YAML: ${reason}. Mend this line.`;
    problems.push({ file, line: lineAt(offset), severity: "error", message });
    return { file, content: null, lines: {} };
  };
  const linesIn = (node: unknown, prefix: string): [string, number][] =>
    (isMap(node) ? node.items : []).flatMap(({ key, value }) => [
      [`${prefix}${key}`, lineAt(isNode(key) ? key.range?.[0] : undefined)],
      ...linesIn(value, `${prefix}${key}.`),
    ]);

  const [error] = document.errors;
  if (error) return refuse(error.message, error.pos[0]);
  try {
    // Either step throws on an alias that is unknown, holds itself, or expands without bound.
    const content: unknown = JSON.parse(JSON.stringify(document.toJS()));
    return { file, content, lines: Object.fromEntries(linesIn(document.contents, "")) };
  } catch {
    return refuse("an alias cannot be resolved", text.search(/(?<=\s)\*\S/));
  }
}
