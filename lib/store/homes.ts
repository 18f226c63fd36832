import type { ApiClient } from "@/lib/api/client";
import { decodeFiles } from "@/lib/api/encoding";
import { ApiError } from "@/lib/api/error";
import { openedUrl, projectUrl } from "@/lib/api/pages";
import { applyEdits, type Edits, type Files } from "@/lib/files/files";
import { openedHome, readOpened } from "./opened";
import { loadFragment, loadLink } from "./shared-homes";
import type { Place, Saved } from "./store";

/** Where a project is saved, at one moment. This is all that differs between a draft, a server project and a folder. */
export interface Home {
  /** What the browser files unsaved work under. */
  key: string;
  saved: Saved;
  /** The same home as it is now. */
  latest(): Promise<Home>;
  /** Rejects with the code `stale_base` if the home has moved on. */
  save(edits: Edits): Promise<Home>;
}

export async function findHome(api: ApiClient, place: Place): Promise<Home> {
  switch (place.kind) {
    case "draft":
      return draftHome(api, `draft/${place.example}`, {
        name: place.example,
        url: place.url,
        files: decodeFiles(place.files),
      });
    case "opened":
      return draftHome(api, openedHome(place.id), { ...(await readOpened(place.id)), url: openedUrl(place.id) });
    case "project":
      return loadProject(api, place.id, place.revision);
    case "folder":
      return loadFolder(api, place.id);
    case "link":
      return loadLink(api, place.secret);
    case "fragment":
      return loadFragment(place.fragment);
  }
}

export async function newProject(api: ApiClient, name: string, files: Files, teamId?: string): Promise<Home> {
  const project = await api.createProject(name, files, teamId);
  return projectHome(api, { ...project, number: project.latestRevision }, files);
}

function draftHome(api: ApiClient, key: string, draft: Omit<Saved, "kind">): Home {
  const home: Home = {
    key,
    saved: { kind: "draft", ...draft },
    latest: async () => home,
    save: (edits) => newProject(api, draft.name, applyEdits(draft.files, edits)),
  };
  return home;
}

async function loadProject(api: ApiClient, id: string, pinned?: number): Promise<Home> {
  const { project, number, files } = await api.readRevision(id, pinned ?? "latest");
  return projectHome(api, { ...project, number, pinned }, decodeFiles(files));
}

interface Position {
  id: string;
  name: string;
  number: number;
  latestRevision: number;
  pinned?: number;
}

function projectHome(api: ApiClient, { id, name, number, latestRevision, pinned }: Position, files: Files): Home {
  const url = projectUrl(id, pinned);
  const revision = { projectId: id, number, latest: latestRevision, url: projectUrl(id, number) };
  return {
    key: `project${url}`,
    saved: { kind: "project", name, url, files, revision },
    latest: () => loadProject(api, id),
    save: async (edits) => {
      const added = await api.addRevision(id, number, edits);
      return projectHome(
        api,
        { id, name, number: added.number, latestRevision: added.number },
        applyEdits(files, edits),
      );
    },
  };
}

async function loadFolder(api: ApiClient, id: string): Promise<Home> {
  const { name, version, files, skipped, ...served } = await api.readFolder();
  if (served.id !== id) {
    throw new ApiError(
      "not_found",
      `The server now serves another folder, ${name}. Serve the first one again to save.`,
    );
  }
  return folderHome(api, id, version, { kind: "folder", name, url: "/", files: decodeFiles(files), skipped });
}

function folderHome(api: ApiClient, id: string, version: string, saved: Saved): Home {
  return {
    key: `folder/${id}`,
    saved,
    latest: () => loadFolder(api, id),
    save: async (edits) => {
      const written = await api.editFolder(id, version, edits);
      return folderHome(api, id, written.version, { ...saved, files: applyEdits(saved.files, edits) });
    },
  };
}
