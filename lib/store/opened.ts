import { createStore, delMany, get, getMany, keys, setMany } from "idb-keyval";
import { z } from "zod";
import type { Gathered } from "@/lib/files/offered";
import { UserError } from "@/lib/problem/user-error";
import { clearWork } from "./work-database";

// Folders and zips as they were when opened. They stay in this browser, and unsaved work lies on top of them.

const summarySchema = z.object({ format: z.literal(1), id: z.string(), name: z.string(), openedAt: z.number() });
export type OpenedSummary = z.output<typeof summarySchema>;

/** Kept apart from the summary, so that a list reads no files. */
const contentsSchema = z.object({
  format: z.literal(1),
  name: z.string(),
  files: z.map(z.string(), z.instanceof(Uint8Array)),
  skipped: z.array(z.object({ path: z.string(), reason: z.string() })),
});

const store = createStore("viewproof-opened", "opened");
const summaryKey = (id: string): string => `summary/${id}`;
const contentsKey = (id: string): string => `contents/${id}`;

/** Gives the id to open it by. */
export async function keepOpened(gathered: Gathered): Promise<string> {
  const id = [...crypto.getRandomValues(new Uint8Array(8))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  const summary: OpenedSummary = { format: 1, id, name: gathered.name, openedAt: Date.now() };
  try {
    await setMany(
      [
        [summaryKey(id), summary],
        [contentsKey(id), { format: 1, ...gathered }],
      ],
      store,
    );
  } catch (cause) {
    const remedy = "Allow it to store site data, or use `viewproof serve DIR`.";
    throw new UserError(`This browser cannot keep ${gathered.name}. ${remedy}`, { cause });
  }
  return id;
}

export async function readOpened(id: string): Promise<Gathered> {
  const { data } = contentsSchema.safeParse(await get(contentsKey(id), store));
  if (!data) throw new UserError("A draft exists only in the browser that opened it, and this one has none here.");
  return { name: data.name, files: data.files, skipped: data.skipped };
}

/** Newest first. */
export async function listOpened(): Promise<OpenedSummary[]> {
  const wanted = (await keys<string>(store)).filter((key) => key.startsWith(summaryKey("")));
  const summaries = (await getMany(wanted, store)).flatMap((record) => summarySchema.safeParse(record).data ?? []);
  return summaries.sort((a, b) => b.openedAt - a.openedAt);
}

/** Removes the unsaved work on it too, so that none of its data stays behind. */
export async function forgetOpened(id: string): Promise<void> {
  await delMany([summaryKey(id), contentsKey(id)], store);
  await clearWork(openedHome(id));
}

export const openedHome = (id: string): string => `opened/${id}`;
