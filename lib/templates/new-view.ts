import { CASE_FORMAT } from "@/lib/case/case";
import { setKey } from "@/lib/case/edit/edit-case";
import { foldersOf } from "@/lib/files/paths";
import type { Outline } from "@/lib/kernel/results";
import { bindingsOf } from "@/lib/language/names/bindings";
import { parse } from "@/lib/language/syntax/parse";
import { KEYWORDS } from "@/lib/language/syntax/tokens";
import { UserError } from "@/lib/problem/user-error";
import { AGGREGATE, ATTRIBUTE, INCREMENTAL } from "./batch";
import { withImports } from "./imports";
import { CALCULATION, REALTIME } from "./realtime";
import { STREAM } from "./stream";
import type { Mode, Template } from "./template";

const TEMPLATES = [AGGREGATE, ATTRIBUTE, INCREMENTAL, STREAM, REALTIME, CALCULATION];
const VIEW_NAME = /^[a-zA-Z][a-zA-Z0-9]*(_[a-zA-Z0-9]+)*$/;
/** A file of such a name at the root would be imported in the library's place. */
const LIBRARIES = ["tecton", "pyspark", "pandas", "numpy", "pytest", "datetime"];

/** What a new view has to fit in with. */
export type Neighbours = Pick<Outline, "views" | "settings">;

function settingOf({ settings }: Neighbours, name: string): string | undefined {
  return settings.find((each) => each.name === name)?.value;
}

function sdkOf(project: Neighbours): "current" | "older" | "oldest" {
  const [major = 1, minor = 0] = settingOf(project, "sdk")?.split(".").map(Number) ?? [];
  return major >= 1 ? "current" : minor >= 6 ? "older" : "oldest";
}

/** None for an SDK before 0.6. */
export function templatesFor(project: Neighbours): Template[] {
  const sdk = sdkOf(project);
  return TEMPLATES.filter(({ needsCurrentSdk }) => sdk === "current" || (sdk === "older" && !needsCurrentSdk));
}

/** The project's favourite comes first. Spark is not offered on Rift, since one such view would move all to Spark. */
export function modesFor({ bodies }: Template, project: Neighbours): Mode[] {
  const isRift = settingOf(project, "compute") === "rift";
  const takesPandas = isRift || sdkOf(project) === "current" || bodies.python !== undefined;
  const fits = (mode: Mode) => (mode.includes("spark") ? !isRift : takesPandas);
  const uses = (mode: Mode) => project.views.filter((view) => view.mode === mode).length;
  return (Object.keys(bodies) as Mode[]).filter(fits).sort((a, b) => uses(b) - uses(a));
}

/** Beside the other views, if there are any. */
export function newViewPath({ views }: Neighbours, name: string): string {
  const sibling = views.find(({ kind }) => kind !== "service")?.location.file;
  const folder = sibling === undefined ? "features" : foldersOf(sibling).at(-1);
  return folder === undefined ? `${name}.py` : `${folder}/${name}.py`;
}

/** The text of a view's file and of its first case. Throws a `UserError` if the view cannot have that name. */
export function newView(project: Neighbours, template: Template, name: string, mode: Mode | undefined) {
  if (!VIEW_NAME.test(name))
    throw new UserError("Use letters, digits and single underscores, and start with a letter.");
  if (project.views.some((view) => view.name === name)) throw new UserError(`There is a view called ${name} already.`);
  const body = ((mode && template.bodies[mode]) ?? "").replace(/^(?=.)/gm, "    ");
  const codeOf = (named: string) =>
    withImports(template.code({ name: named, mode, isOlder: sdkOf(project) !== "current" }, body));
  if (KEYWORDS.has(name) || LIBRARIES.includes(name) || isBoundIn(codeOf("_"), name)) {
    throw new UserError(`${name} means something else in the view's file. Choose another name.`);
  }
  const text = `format: ${CASE_FORMAT}\n${template.case(name)}\n`;
  return { code: codeOf(name), case: setKey({ path: name, text }, "view", name) };
}

function isBoundIn(code: string, name: string): boolean {
  return bindingsOf(parse("", code)).some(({ token }) => token.text === name);
}
