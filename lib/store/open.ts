import { apiClient } from "@/lib/api/client";
import { OPERATIONS } from "@/lib/api/operations";
import { openBrowserJournal } from "./browser-journal";
import { follow } from "./follow";
import type { Place, ProjectStore } from "./store";
import { openWorkingCopy } from "./working-copy";

/**
 * Opens a project in the browser, with any work that was left unsaved. Close the store when done with it.
 * Rejects with an `ApiError` if the project is `not_found` or the server is `unavailable`.
 */
export async function openStore(place: Place): Promise<ProjectStore> {
  const api = apiClient();
  const store = await openWorkingCopy(place, api, openBrowserJournal);
  if (place.kind !== "folder") return store;

  const following = new AbortController();
  const stamp = async () => (await api.call(OPERATIONS.stampFolder, {})).stamp;
  follow(stamp, store.refresh, following.signal);
  function close() {
    following.abort();
    store.close();
  }
  return { ...store, close };
}
