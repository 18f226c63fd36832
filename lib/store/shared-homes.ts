import type { ApiClient } from "@/lib/api/client";
import { decodeFiles } from "@/lib/api/encoding";
import { OPERATIONS } from "@/lib/api/operations";
import { fragmentUrl, linkUrl } from "@/lib/api/pages";
import { hashOf } from "@/lib/dependencies/hash";
import { unpackFragment } from "@/lib/links/fragment";
import type { Home } from "./homes";
import type { Saved } from "./store";

// What a link shows has no home of its own to save to. A visitor's experiments are unsaved work on top of it.

export async function loadLink(api: ApiClient, secret: string): Promise<Home> {
  const { id, name, files, ...link } = await api.call(OPERATIONS.openLink, { body: { secret } });
  const home = sharedHome(`link/${id}`, { name, url: linkUrl(secret), files: decodeFiles(files), link });
  return link.follows ? { ...home, latest: () => loadLink(api, secret) } : home;
}

export async function loadFragment(fragment: string): Promise<Home> {
  const packed = await unpackFragment(fragment);
  return sharedHome(`fragment/${hashOf([fragment])}`, { ...packed, url: fragmentUrl(fragment) });
}

function sharedHome(key: string, saved: Omit<Saved, "kind">): Home {
  const home: Home = {
    key,
    saved: { kind: "shared", ...saved },
    latest: async () => home,
    save: () => Promise.reject(new Error("What a link shares cannot be changed. Fork it.")),
  };
  return home;
}
