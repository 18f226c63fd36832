import { type ApiEntry, own } from "../api/api";
import { moduleAt, type Project } from "../project";
import { endsValue, headOf, isName, type Module, type Token } from "../syntax/tree";
import { type Binding, bindingOf, bindingsOf } from "./bindings";
import { type Import, importsOf, modulePathTo } from "./imports";
import { childModule, fileOfModule, findModule, modulesIn } from "./modules";
import { classOfParameter, DATA_FRAME } from "./parameter-classes";

/** What an expression stands for. An import is followed to its end. */
export type Meaning =
  | { kind: "api"; entry: ApiEntry }
  | { kind: "instance"; of: ApiEntry }
  | { kind: "module"; stem: string }
  | { kind: "binding"; binding: Binding };

/** Ends the search where names are defined by each other. */
const MOST_STEPS = 500;

/** Works out what code means without running it. It knows our packages and the project's files, and else says nothing. */
export class Reader {
  private steps = 0;

  constructor(readonly project: Project) {}

  /** Of the expression that ends with this token. */
  meaningOf(token: Token | undefined): Meaning | undefined {
    if (!token || this.isSpent()) return undefined;
    if (token.kind === "brackets") return this.ofBrackets(token);
    if (!isName(token)) return undefined;
    const modulePath = modulePathTo(token);
    if (modulePath !== undefined) return this.moduleNamed(modulePath, token.statement.module);
    const imported = importsOf(token.statement)?.find(({ name }) => name === token);
    if (imported) return this.imported(imported);
    if (token.previous?.text === ".") return this.member(this.meaningOf(token.previous.previous), token.text);
    const binding = bindingOf(token);
    return binding ? this.ofBinding(binding) : this.starred(token.statement.module, token.text);
  }

  ofBinding(binding: Binding): Meaning | undefined {
    return binding.kind === "import" ? this.imported(binding.import) : { kind: "binding", binding };
  }

  moduleNamed(dottedName: string, importer: Module): Meaning | undefined {
    const entry = own(this.project.api.entries, dottedName);
    if (entry?.kind === "module") return { kind: "api", entry };
    const stem = findModule(this.project.texts, importer.path, dottedName);
    return stem === undefined ? undefined : { kind: "module", stem };
  }

  /** What a variable holds, a parameter is given or a decorator has made of a function. Anything else is itself. */
  valueOf(meaning: Meaning | undefined): Meaning | undefined {
    if (this.isSpent()) return undefined;
    if (meaning?.kind === "api" && meaning.entry.kind === "value") return this.instance(meaning.entry.type);
    if (meaning?.kind !== "binding") return meaning;
    const { binding } = meaning;
    const { statement } = binding.token;
    if (binding.kind === "variable") return this.valueOf(this.meaningOf(binding.value));
    if (binding.kind !== "parameter") {
      const made = this.meaningOf(statement.decorators[0]?.tokens.at(-1));
      return made?.kind === "instance" ? made : meaning;
    }
    const owner = binding.token.text === "self" && statement.parent && headOf(statement.parent);
    if (owner) return this.meaningOf(owner.name);
    return this.called(this.meaningOf(binding.annotation)) ?? this.instance(classOfParameter(binding.token));
  }

  member(owner: Meaning | undefined, name: string): Meaning | undefined {
    const value = this.valueOf(owner);
    if (!value) return undefined;
    if (value.kind === "binding") return this.boundIn(this.classBindings(value.binding), name);
    if (value.kind !== "module") {
      const entry = own(this.project.api.entries, own(entryOf(value).members, name));
      return entry && { kind: "api", entry };
    }
    if (modulesIn(this.project.texts, value.stem).includes(name)) {
      return { kind: "module", stem: childModule(value.stem, name) };
    }
    const module = this.fileOf(value.stem);
    return module && (this.boundIn(bindingsOf(module), name) ?? this.starred(module, name));
  }

  memberNames(owner: Meaning | undefined): string[] {
    const value = this.valueOf(owner);
    if (!value) return [];
    if (value.kind === "binding") return namesOf(this.classBindings(value.binding));
    if (value.kind !== "module") return Object.keys(entryOf(value).members ?? {});
    const module = this.fileOf(value.stem);
    const defined = module ? bindingsOf(module) : [];
    // What a file imports is seldom meant to be imported from it, unless it is a package's face.
    const offered = defined.filter(({ kind }) => kind !== "import" || module?.path.endsWith("__init__.py"));
    return [...modulesIn(this.project.texts, value.stem), ...namesOf(offered)];
  }

  /** The modules of `from … import *`. */
  starredModules(module: Module): (Meaning | undefined)[] {
    const stars = bindingsOf(module).flatMap((each) =>
      each.kind === "import" && each.token.text === "*" ? each.import : [],
    );
    return stars.map((star) => this.moduleNamed(star.module, module));
  }

  fileOf(stem: string): Module | undefined {
    return moduleAt(this.project, fileOfModule(this.project.texts, stem) ?? "");
  }

  private isSpent(): boolean {
    return this.steps++ > MOST_STEPS;
  }

  private ofBrackets({ text, previous, tokens }: Token): Meaning | undefined {
    if (!endsValue(previous)) return text === "(" ? this.meaningOf(tokens.at(-1)) : undefined;
    const before = this.valueOf(this.meaningOf(previous));
    if (text === "(") return this.called(before);
    const isFrame = before?.kind === "instance" && before.of === this.project.api.entries[DATA_FRAME];
    if (!isFrame) return undefined;
    return tokens.length === 1 && tokens[0]?.kind === "string" ? this.instance("pyspark.sql.Column") : before;
  }

  private called(callee: Meaning | undefined): Meaning | undefined {
    if (callee?.kind === "binding") return callee.binding.kind === "class" ? callee : undefined;
    if (callee?.kind !== "api") return undefined;
    return callee.entry.kind === "class" ? { kind: "instance", of: callee.entry } : this.instance(callee.entry.type);
  }

  private instance(key: string | undefined): Meaning | undefined {
    const of = own(this.project.api.entries, key);
    return of && { kind: "instance", of };
  }

  private imported({ module, name, token }: Import): Meaning | undefined {
    const source = this.moduleNamed(module, token.statement.module);
    return name ? this.member(source, name.text) : source;
  }

  private starred(module: Module, name: string): Meaning | undefined {
    return this.starredModules(module).reduce((found, source) => this.member(source, name) ?? found, undefined);
  }

  private boundIn(bindings: readonly Binding[], name: string): Meaning | undefined {
    const binding = bindings.findLast(({ token }) => token.text === name);
    return binding && this.ofBinding(binding);
  }

  private classBindings({ kind, token }: Binding): Binding[] {
    return kind === "class" ? bindingsOf(token.statement) : [];
  }
}

function entryOf(meaning: Extract<Meaning, { kind: "api" | "instance" }>): ApiEntry {
  return meaning.kind === "api" ? meaning.entry : meaning.of;
}

function namesOf(bindings: readonly Binding[]): string[] {
  return bindings.map(({ token }) => token.text).filter((name) => name !== "*");
}
