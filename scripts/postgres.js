import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { hasApt, installWithApt } from "./apt.js";
import { findProgram } from "./programs.js";

/** Debian keeps the server's programs off PATH, in a folder for each version. */
const DEBIAN = "/usr/lib/postgresql";

export function findInitdb() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN) : [];
  return findProgram(
    ["initdb"],
    versions.map((version) => join(DEBIAN, version, "bin")),
  );
}

/** In CI, half of the API tests must not be skipped. Elsewhere, a database server is not ours to install. */
export function providePostgres() {
  if (!process.env.CI || findInitdb()) return;
  if (!hasApt()) throw new Error("The API tests need PostgreSQL's programs. Install it, and put initdb on PATH.");
  installWithApt("postgresql");
}
