import ignore from "ignore";
import { isCasePath } from "@/lib/case/case";

/** What a project's files are for. */
export interface Roles {
  definitions: string[];
  tests: string[];
  cases: string[];
}

const IN_TESTS = /(^|\/)(tests\/|test_[^/]*$|conftest\.py$)/;
const HOLDS_NO_TESTS = /(^|\/)(conftest|__init__)\.py$/;

/** `.tectonignore` keeps files from being loaded as definitions. It does not hide tests, which people often list there. */
export function rolesOf(folder: { list(): string[]; readText(path: string): string | undefined }): Roles {
  const ignored = ignore({ ignorecase: false, allowRelativePaths: true }).add(folder.readText(".tectonignore") ?? "");
  const files = folder.list().filter((path) => !/(^|\/)\./.test(path));
  const python = files.filter((path) => path.endsWith(".py"));
  return {
    definitions: python.filter((path) => !IN_TESTS.test(path) && !ignored.ignores(path)),
    tests: python.filter((path) => IN_TESTS.test(path) && !HOLDS_NO_TESTS.test(path)),
    cases: files.filter(isCasePath),
  };
}
