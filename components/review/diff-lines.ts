import { diffArrays, diffWordsWithSpace } from "diff";
import { decodeText } from "@/lib/files/files";

export interface DiffLine {
  kind: "same" | "removed" | "added";
  /** Its number in each text that has it. */
  before: number | null;
  after: number | null;
  text: string;
  /** The line that it replaces, or that replaces it. */
  counterpart?: string;
}

/** Past this many edits, the texts are shown as one replaced by the other, which takes no search. */
const MOST_EDITS = 2000;
const CONTEXT = 3;

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

export function diffLines(beforeText: string, afterText: string): DiffLine[] {
  const [old, current] = [linesOf(beforeText), linesOf(afterText)];
  const changes = diffArrays(old, current, { maxEditLength: MOST_EDITS }) ?? [
    { value: old, removed: true, added: false },
    { value: current, removed: false, added: true },
  ];
  let [before, after] = [0, 0];
  return changes.flatMap(({ value, added, removed }, at) => {
    const neighbour = changes[added ? at - 1 : at + 1];
    const others = (added && neighbour?.removed) || (removed && neighbour?.added) ? neighbour.value : [];
    return value.map((text, index) => ({
      kind: added ? "added" : removed ? "removed" : "same",
      before: added ? null : ++before,
      after: removed ? null : ++after,
      text,
      counterpart: others.length === value.length ? others[index] : undefined,
    }));
  });
}

/** The line in pieces, with those marked that its counterpart lacks. */
export function piecesOf({ text, counterpart }: DiffLine): { text: string; isChanged: boolean }[] {
  const words = counterpart === undefined ? undefined : diffWordsWithSpace(counterpart, text, { maxEditLength: 20 });
  const kept = words?.filter(({ removed }) => !removed) ?? [{ value: text, added: false }];
  return kept.map(({ value, added }) => ({ text: value, isChanged: added }));
}

/** Runs of lines, where a run is folded if it is far from every change and from every line that `isKept`. */
export function foldLines(
  lines: readonly DiffLine[],
  isKept: (line: DiffLine) => boolean = () => false,
): { start: number; lines: DiffLine[]; isFolded: boolean }[] {
  const stays = lines.map((line) => line.kind !== "same" || isKept(line));
  const runs: ReturnType<typeof foldLines> = [];
  lines.forEach((line, at) => {
    const isFolded = !stays.slice(Math.max(0, at - CONTEXT), at + CONTEXT + 1).includes(true);
    const last = runs.at(-1);
    if (last?.isFolded === isFolded) last.lines.push(line);
    else runs.push({ start: at, lines: [line], isFolded });
  });
  return runs.map((run) => ({ ...run, isFolded: run.isFolded && run.lines.length > 1 }));
}

/** Null if the content is not text. */
export function textOf(content: string | Uint8Array | null | undefined): string | null {
  return !content || typeof content === "string" ? (content ?? "") : decodeText(content);
}
