import { isCasePath } from "@/lib/case/case";
import type { Files } from "@/lib/files/files";
import { type Roles, rolesOf } from "@/lib/files/roles";
import { referencesOf } from "./case-references";
import { definedViews } from "./defined-views";
import { digest, hashOf } from "./hash";
import { ModuleIndex } from "./imports";
import { actsOnLoad, isDynamic } from "./module-traits";
import { namedFiles, readsUnnamedFiles } from "./named-files";
import { isSettingsFile, pointsToOlderSdk, usesSpark } from "./settings-files";
import { type Statement, statementsOf } from "./statements";

function remembering<Value>(compute: (path: string) => Value): (path: string) => Value {
  const known = new Map<string, Value>();
  return (path) => {
    if (!known.has(path)) known.set(path, compute(path));
    return known.get(path) as Value;
  };
}

/**
 * The files that each case of a project depends on. It is worked out from their text, because the server runs no
 * user's code, and wherever the text leaves doubt it takes more files, up to all but the other cases.
 */
export class Dependencies {
  readonly roles: Roles;
  private readonly modules: ModuleIndex;
  private readonly allButCases: string[];
  private readonly data: string[];
  private readonly definers = new Map<string, string[]>();
  private shared: string[] | undefined;

  constructor(readonly files: Files) {
    const paths = [...files.keys()].sort();
    this.roles = rolesOf({ list: () => paths, readText: (path) => this.text(path) });
    this.modules = new ModuleIndex(new Set(paths));
    this.allButCases = paths.filter((path) => !isCasePath(path));
    this.data = this.allButCases.filter((path) => !path.endsWith(".py"));
    for (const path of this.roles.definitions) {
      for (const view of definedViews(this.statements(path))) {
        this.definers.set(view, [...(this.definers.get(view) ?? []), path]);
      }
    }
  }

  /** Sorted, and with the case itself. The case gives the same result in a project of only these files. */
  readonly filesOf = remembering((casePath): readonly string[] => {
    const named = this.references(casePath);
    const subject = this.definersOf(casePath);
    const needed = new Set(subject.length > 0 ? [...subject, ...this.sharedFiles()] : this.allButCases);
    for (const path of needed) {
      if (needed.size === this.allButCases.length) break;
      for (const next of this.neededBy(path)) needed.add(next);
    }
    return [...new Set([casePath, ...(named?.tables ?? []), ...needed])].filter((path) => this.files.has(path)).sort();
  });

  /** Whether `filesOf` has taken files only because the text does not rule them out. */
  isInDoubt(casePath: string): boolean {
    const modules = this.filesOf(casePath).filter((path) => path.endsWith(".py"));
    const leavesDoubt = (statements: Statement[]) => isDynamic(statements) || readsUnnamedFiles(statements);
    return this.definersOf(casePath).length === 0 || modules.map(this.statements).some(leavesDoubt);
  }

  /** It changes when the case does, or any file that the case depends on, or which files those are. */
  hashOf(casePath: string): string {
    return hashOf([casePath, ...this.filesOf(casePath).flatMap((path) => [path, this.digestOf(path)])]);
  }

  /** The view or function that a case tests. */
  subjectOf(casePath: string): string | undefined {
    const named = this.references(casePath);
    return named?.view ?? named?.function;
  }

  private readonly references = remembering((path) => referencesOf(path, this.files.get(path) ?? new Uint8Array()));

  private readonly digestOf = remembering((path) => digest(this.files.get(path) as Uint8Array));

  private readonly statements = remembering((path): Statement[] => statementsOf(this.text(path)));

  private readonly neededBy = remembering((path): string[] => {
    if (!path.endsWith(".py")) return [];
    const statements = this.statements(path);
    if (isDynamic(statements)) return this.allButCases;
    const data = readsUnnamedFiles(statements) ? this.data : namedFiles(statements, this.data);
    return [...this.modules.packagesOf(path), ...this.modules.importedBy(path, statements), ...data];
  });

  private definersOf(casePath: string): string[] {
    const named = this.references(casePath);
    return (named?.function ? this.moduleOf(named.function) : this.definers.get(named?.view ?? "")) ?? [];
  }

  private moduleOf(functionName: string): string[] {
    return this.modules.importedBy("", statementsOf(`import ${functionName}`));
  }

  /** A repository is loaded whole, so some files bear on every case though nothing imports them. */
  private sharedFiles(): string[] {
    if (this.shared) return this.shared;
    const { definitions } = this.roles;
    const settings = this.data.filter(isSettingsFile);
    const states = (name: string) => new RegExp(`^${name}: *["']?[\\w.]+`, "m").test(this.text("viewproof.yaml"));
    const ofTecton = definitions.filter((path) => this.text(path).includes("tecton"));
    const guessesSdk = !states("sdk") && ofTecton.some((path) => pointsToOlderSdk(this.statements(path)));
    const guessesCompute = !states("compute") && settings.some((path) => /\[[^\]\n]{0,80}rift/.test(this.text(path)));
    this.shared = [
      ...settings,
      ...(guessesSdk ? ofTecton : []),
      ...(guessesCompute ? definitions.filter((path) => usesSpark(this.text(path))) : []),
      ...(ofTecton.length > 0 ? definitions.filter((path) => actsOnLoad(this.statements(path))) : []),
    ];
    return this.shared;
  }

  private text(path: string): string {
    return new TextDecoder().decode(this.files.get(path));
  }
}
