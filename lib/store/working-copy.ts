import { createStore } from "zustand/vanilla";
import type { ApiClient } from "@/lib/api/client";
import { ApiError } from "@/lib/api/error";
import { checkTree, sizesOf } from "@/lib/files/check";
import { applyEdits, differingPaths, type Edits, type Files, sameContent } from "@/lib/files/files";
import { checkSizes, UNSAVED_LIMITS } from "@/lib/files/limits";
import { type Changes, conflictsOf, editsOf, stillUnsaved, withEdits, without } from "./changes";
import { findHome, type Home, newProject } from "./homes";
import type { OpenJournal } from "./journal";
import type { Place, ProjectState, ProjectStore, SaveResult } from "./store";

const SAVE_ATTEMPTS = 5;

/** A home's saved files, with this tab's unsaved work on top. */
export async function openWorkingCopy(place: Place, api: ApiClient, openJournal: OpenJournal): Promise<ProjectStore> {
  let home = await findHome(api, place);
  let journal = await openJournal(home.key, "resume");
  let changes: Changes = new Map();
  let queue: Promise<unknown> = Promise.resolve();
  let closed = false;

  const { getState, setState, subscribe } = createStore<ProjectState>(() => ({
    files: home.saved.files,
    saved: home.saved,
    unsaved: [],
    conflicts: [],
    saving: false,
    warning: undefined,
  }));

  function publish(next: Changes): Promise<void> {
    changes = next;
    const kept = journal.keep(changes).then(
      () => warn(undefined),
      (error) => warn(`This browser cannot keep unsaved work (${messageOf(error)}). Save before you leave the page.`),
    );
    const { saved } = home;
    setState({
      saved,
      files: reusing(getState().files, applyEdits(saved.files, editsOf(changes))),
      unsaved: [...changes.keys()].sort(),
      // Saving a draft or forking a link overwrites nothing, even if the example or the link has since changed.
      conflicts: saved.kind === "draft" || saved.kind === "shared" ? [] : conflictsOf(changes, saved.files),
    });
    return kept;
  }

  function warn(warning: string | undefined): void {
    if (warning !== getState().warning) setState({ warning });
  }

  /** `carry` runs after the last wait, so that it sees what was typed in the meantime. */
  async function moveTo(next: Home, carry: () => Changes): Promise<void> {
    const left = journal;
    if (next.key !== home.key) journal = await openJournal(next.key, "fresh");
    home = next;
    await publish(carry());
    if (closed) journal.close();
    if (left === journal) return;
    // Failing to clear it only offers the same work again.
    await left.keep(new Map()).catch(() => {});
    left.close();
  }

  const catchUp = (latest: Home): Promise<void> => moveTo(latest, () => stillUnsaved(changes, latest.saved.files));

  async function commit(send: () => Promise<Home>): Promise<void> {
    const next = await send();
    await moveTo(next, () => {
      const { files } = getState();
      const typedSince = differingPaths(next.saved.files, files).map(
        (path) => [path, files.get(path) ?? null] as const,
      );
      return withEdits(new Map(), new Map(typedSince), next.saved.files);
    });
  }

  async function saveOrMerge(): Promise<SaveResult> {
    const merged = new Set<string>();
    for (let attempt = 1; ; attempt++) {
      const { conflicts, saved } = getState();
      if (conflicts.length > 0) return { kind: "conflict", paths: conflicts };
      try {
        if (changes.size > 0 || saved.kind === "draft") await commit(() => home.save(editsOf(changes)));
        return { kind: "saved", url: home.saved.url, merged: [...merged].sort() };
      } catch (error) {
        if (!(error instanceof ApiError && error.code === "stale_base") || attempt === SAVE_ATTEMPTS) throw error;
        const latest = await home.latest();
        const theirs = differingPaths(saved.files, latest.saved.files).filter((path) => !changes.has(path));
        for (const path of theirs) merged.add(path);
        await catchUp(latest);
      }
    }
  }

  /** One request at a time, so that each starts from the last one's result. */
  function inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = queue.then(task);
    queue = result;
    return result;
  }

  function saving(task: () => Promise<SaveResult>): Promise<SaveResult> {
    return inTurn(async () => {
      setState({ saving: true });
      try {
        checkSizes(sizesOf(getState().files));
        return await task();
      } catch (error) {
        if (error instanceof ApiError && error.code === "unauthenticated") return { kind: "signed-out" };
        return { kind: "failed", message: messageOf(error) };
      } finally {
        setState({ saving: false });
      }
    });
  }

  function edit(edits: Edits): void {
    const { files } = getState();
    const sizes = sizesOf(applyEdits(files, edits));
    const addsPaths = [...edits].some(([path, content]) => content && !files.has(path));
    if (addsPaths) checkTree(sizes, UNSAVED_LIMITS);
    else checkSizes(sizes, UNSAVED_LIMITS);
    publish(withEdits(changes, edits, home.saved.files));
  }

  await publish(stillUnsaved(journal.recovered, home.saved.files));
  const initial = getState();

  return {
    getState,
    getInitialState: () => initial,
    subscribe,
    edit,
    write: (path, content) => edit(new Map([[path, content]])),
    discard: (paths) => void publish(paths ? without(changes, paths) : new Map()),
    startedFrom: (path) => changes.get(path)?.before ?? null,
    settle: (edits) => void publish(withEdits(without(changes, [...edits.keys()]), edits, home.saved.files)),
    save: () => saving(saveOrMerge),
    saveAsNew: (name, teamId) =>
      saving(async () => {
        await commit(() => newProject(api, name ?? home.saved.name, getState().files, teamId));
        return { kind: "saved", url: home.saved.url, merged: [] };
      }),
    refresh: () =>
      inTurn(async () => {
        // A server that is down has nothing new, and the next save says so.
        const latest = await home.latest().catch(() => undefined);
        // A page that is pinned to a revision has another key than the latest, and stays where it is.
        if (latest?.key === home.key) await catchUp(latest);
      }),
    close: () => {
      closed = true;
      journal.close();
    },
  };
}

/** Keeps the identity of whatever has not changed, so that the IDE reruns only what it must. */
function reusing(previous: Files, next: Files): Files {
  const files = new Map(next);
  let unchanged = 0;
  for (const [path, content] of previous) {
    if (!sameContent(content, next.get(path))) continue;
    files.set(path, content);
    unchanged++;
  }
  return unchanged === previous.size && unchanged === next.size ? previous : files;
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
