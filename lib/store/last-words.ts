import { z } from "zod";
import { fromBase64, toBase64 } from "@/lib/files/base64";
import type { Updates } from "./work-database";

// A page that goes away can take its unfinished IndexedDB writes with it. localStorage is written at once, so they are
// left there for the next visit to finish.

const content = z.base64().transform(fromBase64).nullable();
const noteSchema = z.object({
  format: z.literal(1),
  updates: z.array(z.tuple([z.string(), z.object({ before: content, after: content }).nullable()])),
});

const prefixOf = (home: string): string => `viewproof/last-words/${home}#`;
const spell = (bytes: Uint8Array | null): string | null => bytes && toBase64(bytes);

export function leaveLastWords(home: string, workId: string, updates: Updates): void {
  const spelled = [...updates].map(([path, change]) => [
    path,
    change ? { before: spell(change.before), after: spell(change.after) } : null,
  ]);
  localStorage.setItem(prefixOf(home) + workId, JSON.stringify({ format: 1, updates: spelled }));
}

export function workWithLastWords(home: string): string[] {
  const prefix = prefixOf(home);
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(prefix) && readNote(key));
  return keys.map((key) => key.slice(prefix.length));
}

export function readLastWords(home: string, workId: string): Updates {
  return new Map(readNote(prefixOf(home) + workId)?.updates.map(([path, change]) => [path, change ?? undefined]));
}

/** A note of another format is left as it is, for the release that wrote it. */
export function forgetLastWords(home: string, workId: string): void {
  const key = prefixOf(home) + workId;
  if (readNote(key)) localStorage.removeItem(key);
}

function readNote(key: string): z.output<typeof noteSchema> | undefined {
  const text = localStorage.getItem(key);
  try {
    return text === null ? undefined : noteSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
