import { findProgram } from "./programs.js";
import { run } from "./tools.js";

export function hasApt() {
  return process.getuid?.() === 0 && findProgram(["apt-get"]) !== undefined;
}

/** @param {string} name */
export function installWithApt(name) {
  console.log(`Installing ${name} with apt`);
  run("apt-get", ["update", "-qq"]);
  run("apt-get", ["install", "-qq", "--yes", "--no-install-recommends", name], { DEBIAN_FRONTEND: "noninteractive" });
}
