/** The names of the runtime's files, which the build writes and the kernel reads. */
export const ASSETS = {
  duckdb: "duckdb.wasm",
  standardLibrary: "python_stdlib.zip",
  ownPackages: "viewproof.zip",
  packageIndex: "packages.json",
  snapshot: "python.snapshot",
  browserSnapshot: "browser.snapshot",
};

/** For each top-level module, the archive that holds it. */
export type PackageIndex = Record<string, string>;

export const SITE_PACKAGES = "/lib/python3.12/site-packages";

export interface Assets {
  /** The runtime's folder, ending in a slash: a path under Node and a URL in the browser. */
  base: string;
  /** Blocks, because Python's `import` cannot wait for a promise. */
  read(name: string): Uint8Array;
}
