import { apiClient } from "@/lib/api/client";
import { openBrowserJournal } from "./browser-journal";
import type { Place, ProjectStore } from "./store";
import { openWorkingCopy } from "./working-copy";

/**
 * Opens a project in the browser, with any work that was left unsaved. Close the store when done with it.
 * Rejects with an `ApiError` if the project is `not_found` or the server is `unavailable`.
 */
export function openStore(place: Place): Promise<ProjectStore> {
  return openWorkingCopy(place, apiClient(), openBrowserJournal);
}
