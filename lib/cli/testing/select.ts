import type { Roles } from "@/lib/files/roles";
import { UserError } from "@/lib/problem/user-error";
import { matches } from "./expression";

export interface Selection {
  cases: string[];
  /** Files, each perhaps narrowed with `::name`. */
  tests: string[];
  pytestArguments: string[];
}

interface Filters {
  k?: string;
  m?: string;
}

/** `paths` are in the project. A `-k` or `-m` among pytest's arguments narrows the cases too. */
export function select(roles: Roles, paths: string[], filters: Filters, pytestArguments: string[]): Selection {
  const tests = new Set<string>();
  const cases = new Set<string>();
  for (const path of paths.length > 0 ? paths : [""]) {
    const isUnder = (file: string): boolean => path === "" || file === path || file.startsWith(`${path}/`);
    const found = {
      tests: /\.py(::|$)/.test(path) ? [path] : roles.tests.filter(isUnder),
      cases: roles.cases.filter(isUnder),
    };
    if (path !== "" && found.tests.length + found.cases.length === 0) {
      throw new UserError(`${path} holds no test or case. Give a folder, a .py file or a .case.yaml file.`);
    }
    for (const file of found.tests) tests.add(file);
    for (const file of found.cases) cases.add(file);
  }

  const flags = (["k", "m"] as const).flatMap((flag) =>
    filters[flag] === undefined ? [] : [`-${flag}`, filters[flag]],
  );
  const all = [...flags, ...pytestArguments];
  const lastOf = (flag: string): string => (all.includes(flag) ? (all[all.lastIndexOf(flag) + 1] ?? "") : "");
  // A case has one marker, `case`.
  const areWanted = matches(lastOf("-m"), (marker) => marker === "case");
  const isNamed = (path: string): boolean =>
    matches(lastOf("-k"), (word) => path.toLowerCase().includes(word.toLowerCase()));
  return { cases: areWanted ? [...cases].filter(isNamed) : [], tests: [...tests], pytestArguments: all };
}
