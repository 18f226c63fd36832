import { UserError } from "@/lib/problem/user-error";
import { LIMITS } from "./limits";

const UNPORTABLE_CHARACTER = /[\p{Cc}\p{Cs}\\<>:"|?*]/u;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/;
/** `git~1` is the short name that Windows gives to `.git`. */
const GIT_FOLDER = /^(\.git|git~1)$/;

const byteLength = (text: string): number => new TextEncoder().encode(text).length;

/** The spelling under which macOS or Windows would take two paths for one. */
export function folded(path: string): string {
  return path
    .normalize("NFC")
    .replace(/\p{Default_Ignorable_Code_Point}/gu, "")
    .toLowerCase();
}

/** Why a path cannot be in a project, if it cannot. A project must unpack safely on every system. */
export function pathFault(path: string): string | undefined {
  if (byteLength(path) > LIMITS.pathBytes) return `it is longer than ${LIMITS.pathBytes} bytes`;
  if (UNPORTABLE_CHARACTER.test(path)) return 'it holds a control character or one of \\ < > : " | ? *';
  for (const segment of path.split("/")) {
    const name = folded(segment);
    if (name === "") return "it must be relative, with a name on each side of every /";
    if (name === "." || name === "..") return "it holds . or .. as a name";
    if (/[. ]$/.test(name)) return "a name in it ends with a dot or a space";
    if (GIT_FOLDER.test(name)) return ".git belongs to Git";
    if (WINDOWS_DEVICE.test(name)) return `Windows reserves the name ${segment}`;
    if (byteLength(segment) > LIMITS.segmentBytes) return `a name in it is longer than ${LIMITS.segmentBytes} bytes`;
  }
  return undefined;
}

export function checkPath(path: string): void {
  const fault = pathFault(path);
  if (fault) throw new UserError(`${quoted(path)} cannot be a file's path: ${fault}. Choose another.`);
}

/** Refuses paths that could not stand together on a disk: two spellings of one name, or a file that is a folder too. */
export function checkCollisions(paths: Iterable<string>): void {
  const taken = new Map<string, { spelling: string; isFile: boolean }>();
  for (const path of paths) {
    for (const spelling of [...foldersOf(path), path]) {
      const isFile = spelling === path;
      const key = folded(spelling);
      const other = taken.get(key);
      if (!other) {
        taken.set(key, { spelling, isFile });
      } else if (other.isFile !== isFile) {
        throw new UserError(`${quoted(spelling)} would be both a file and a folder. Rename one.`);
      } else if (other.spelling !== spelling) {
        throw new UserError(
          `${quoted(other.spelling)} and ${quoted(spelling)} are one name on some systems. Rename one.`,
        );
      }
    }
  }
}

/** The folders that hold a path, outermost first: `a/b/c` gives `a` and `a/b`. */
export function foldersOf(path: string): string[] {
  return [...path.matchAll(/\//g)].map((slash) => path.slice(0, slash.index));
}

function quoted(path: string): string {
  return JSON.stringify(path.length > 80 ? `${path.slice(0, 80)}…` : path);
}
