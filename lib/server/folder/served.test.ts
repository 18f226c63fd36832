import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { LIMITS } from "@/lib/files/limits";
import { editServedFolder, readServedFolder, stampServedFolder } from "./served";

let parent: string;
const at = (path) => join(parent, "project", path);
const onDisk = (path) => fs.readFileSync(at(path), "utf8");
const listing = () => fs.readdirSync(parent, { recursive: true }).sort();
const served = () => Object.fromEntries(readServedFolder().files.map(({ path, content }) => [path, content]));

function put(files) {
  for (const [path, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(at(path)), { recursive: true });
    fs.writeFileSync(at(path), content);
  }
}

function save(files, { id, version } = readServedFolder()) {
  const edits = Object.entries(files).map(([path, text]) => [path, text === null ? null : Buffer.from(text)]);
  return editServedFolder(id, version, new Map(edits));
}

beforeEach(() => {
  parent = fs.mkdtempSync(join(tmpdir(), "folder-"));
  vi.stubEnv("VIEWPROOF_FOLDER", at(""));
  put({ "a.py": "1", "../outside/private.txt": "private" });
});
afterEach(() => fs.rmSync(parent, { recursive: true }));

test("a save writes, adds and removes files, and gives the version that a new read has", () => {
  put({ "old/deep/b.py": "2" });
  const { version } = save({ "a.py": "3", "new/deep/c.py": "4", "old/deep/b.py": null });
  expect(served()).toEqual({ "a.py": "3", "new/deep/c.py": "4" });
  expect(fs.readdirSync(at("")).sort()).toEqual(["a.py", "new"]);
  expect(version).toBe(readServedFolder().version);
});

test("the stamp changes with any file of the project, and with no other", () => {
  const stamps = [
    () => {},
    () => put({ "__pycache__/a.pyc": "", "../outside/private.txt": "changed" }),
    () => put({ "a.py": "22" }),
    () => fs.utimesSync(at("a.py"), 0, 0),
    () => put({ "b.py": "" }),
    () => fs.renameSync(at("b.py"), at("c.py")),
  ].map((change) => {
    change();
    return stampServedFolder().stamp;
  });
  expect(stamps.map((stamp) => stamps.indexOf(stamp))).toEqual([0, 0, 2, 3, 4, 5]);
});

test("a file can become a folder, and back, in one save", () => {
  save({ "a.py": null, "a.py/b": "2" });
  expect(served()).toEqual({ "a.py/b": "2" });
  save({ "a.py/b": null, "a.py": "3" });
  expect(served()).toEqual({ "a.py": "3" });
});

test("a replaced file keeps its mode, and a hard link to it elsewhere keeps its content", () => {
  fs.chmodSync(at("a.py"), 0o775);
  fs.linkSync(at("a.py"), at("../outside/link"));
  save({ "a.py": "2" });
  expect(fs.statSync(at("a.py")).mode & 0o777).toBe(0o775);
  expect(onDisk("../outside/link")).toBe("1");
});

test("a save is stale once the disk has changed, or if it was meant for another folder", () => {
  const read = readServedFolder();
  expect(() => save({ "a.py": "mine" }, { ...read, id: "another" })).toThrow("has changed");
  put({ "a.py": "theirs" });
  expect(() => save({ "a.py": "mine" }, read)).toThrow("has changed");
  expect(onDisk("a.py")).toBe("theirs");
});

test("links, pipes, oversized files and unportable names are listed with the reason, and never read", () => {
  fs.symlinkSync(at("../outside"), at("folder-link"));
  fs.symlinkSync(at("../outside/private.txt"), at("file-link"));
  execFileSync("mkfifo", [at("pipe")]);
  put({ "huge.csv": "", "what?": "" });
  fs.truncateSync(at("huge.csv"), LIMITS.fileBytes + 1);

  expect(served()).toEqual({ "a.py": "1" });
  expect(Object.fromEntries(readServedFolder().skipped.map(({ path, reason }) => [path, reason]))).toEqual({
    "file-link": "it is a symbolic link",
    "folder-link": "it is a symbolic link",
    "huge.csv": "it is larger than 16 MiB",
    pipe: "it is not a regular file",
    "what?": expect.stringContaining("one of"),
  });
});

test.for([
  "../outside/private.txt",
  "x/../../outside/private.txt",
  "folder-link/private.txt",
  "folder-link/new/file",
  "file-link",
  "dangling-link",
  ".git/hooks/pre-commit",
  "node_modules/x.js",
  "ignored.env",
])("a save that names %s writes nothing, anywhere", (path) => {
  put({ ".gitignore": "*.env", "ignored.env": "kept" });
  fs.symlinkSync(at("../outside"), at("folder-link"));
  fs.symlinkSync(at("../outside/private.txt"), at("file-link"));
  fs.symlinkSync(at("../outside/absent"), at("dangling-link"));
  const before = listing();

  expect(() => save({ "a.py": "2", "b/new.py": "3", [path]: "overwritten" })).toThrow("Choose another");
  expect(listing()).toEqual(before);
  expect(["a.py", "ignored.env", "../outside/private.txt"].map(onDisk)).toEqual(["1", "kept", "private"]);
});

test("a removal never reaches through a link, or a file that was not served", () => {
  put({ ".gitignore": "*.env", "data/ignored.env": "kept", "data/b.csv": "" });
  fs.symlinkSync(at("../outside"), at("link"));
  save({ "link/private.txt": null, link: null, "data/ignored.env": null, "data/b.csv": null });
  expect(["link/private.txt", "data/ignored.env"].map(onDisk)).toEqual(["private", "kept"]);
});

test("what Git ignores is left out, by the rules above the folder and inside it, and so are tools' folders", () => {
  put({ "../.git/HEAD": "", "../.gitignore": "*.log\n", "logs/.gitignore": "!keep.log\n" });
  put({ "a.log": "", "logs/keep.log": "", "env/pyvenv.cfg": "", "__pycache__/a.pyc": "" });
  expect(Object.keys(served())).toEqual(["a.py", "logs/.gitignore", "logs/keep.log"]);
});

test("a folder that its repository ignores is still served when it is asked for", () => {
  put({ "../.git/HEAD": "", "../.gitignore": "project/\n" });
  expect(served()).toEqual({ "a.py": "1" });
});

test("a folder that has gone is reported, and not made again", () => {
  const read = readServedFolder();
  fs.rmSync(at(""), { recursive: true });
  expect(() => save({ "a.py": "2" }, read)).toThrow("moved or removed");
});
