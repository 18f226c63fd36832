// Python starts sooner from a snapshot of its memory, which is too large for a first visit to wait for. So the
// relay downloads it after the first result, and uses it only from the browser's cache.

/** Set by the build: the snapshot, and then the archives that it needs and that a visit may not have used. */
declare const SNAPSHOT_PATHS: [string, ...string[]];

/** The first result is followed by those of the other cases, whose packages come first. */
const DELAY_MILLISECONDS = 5000;

let isWanted = false;

export async function cachedSnapshot(): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const [snapshot, ...archives] = await download({ cache: "only-if-cached", mode: "same-origin" });
  isWanted = ![snapshot, ...archives].every(Boolean);
  return isWanted ? undefined : snapshot;
}

export function cacheSnapshotSoon(): void {
  if (isWanted) setTimeout(() => download({ priority: "low" }), DELAY_MILLISECONDS);
  isWanted = false;
}

function download(options: RequestInit): Promise<(Uint8Array<ArrayBuffer> | undefined)[]> {
  const read = async (response: Response) => (response.ok ? new Uint8Array(await response.arrayBuffer()) : undefined);
  return Promise.all(
    SNAPSHOT_PATHS.map((path) =>
      fetch(path, options)
        .then(read)
        .catch(() => undefined),
    ),
  );
}
