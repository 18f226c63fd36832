import type { Assets } from "../../assets";
import type { Download } from "../protocol";

/** Where the build put the runtime's files, each in a folder named by a hash of what it holds. */
export interface Layout {
  folders: Record<string, string>;
  /** The one folder of what Pyodide and DuckDB fetch for themselves as they start, and how many bytes that is. */
  startUp: { folder: string; bytes: number };
}

/** Each one redraws the page. */
const REPORTS = 20;

export function browserAssets(root: URL, { folders, startUp }: Layout): Assets {
  return {
    base: `${root}${startUp.folder}/`,
    read(name) {
      const request = new XMLHttpRequest();
      request.open("GET", `${root}${folders[name]}/${name}`, false);
      request.responseType = "arraybuffer";
      try {
        request.send();
      } catch {
        // The status stays 0.
      }
      if (request.status !== 200) throw new Error(`${name} could not be downloaded. Check the connection, or reload.`);
      return new Uint8Array(request.response);
    },
  };
}

/** Runs `start` with an eye on its downloads. Pyodide and DuckDB report no bytes, and wait for ever if one fails. */
export function watchingDownloads<Started>(
  total: number,
  report: (download: Download) => void,
  start: () => Promise<Started>,
): Promise<Started> {
  const { fetch } = globalThis;
  let received = 0;
  let reported = 0;

  async function count(response: Response): Promise<void> {
    if (!response.ok) throw new Error(response.statusText);
    const write = ({ length }: Uint8Array): void => {
      received += length;
      if (received < total && received - reported < total / REPORTS) return;
      reported = received;
      report({ received, total });
    };
    await response.clone().body?.pipeTo(new WritableStream({ write }));
  }

  return new Promise<Started>((resolve, reject) => {
    globalThis.fetch = (resource, options) => {
      const response = fetch(resource, options);
      const name = (resource instanceof Request ? resource.url : String(resource)).split("/").at(-1);
      response.then(count).catch(() => reject(new Error(`${name} could not be downloaded`)));
      return response;
    };
    start().then(resolve, reject);
  }).finally(() => {
    globalThis.fetch = fetch;
  });
}
