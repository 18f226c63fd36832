import { dottedNameOf } from "../names/imports";
import { Reader } from "../names/meaning";
import { moduleAt, type Project } from "../project";
import { headOf, placeOf, type Statement } from "../syntax/tree";
import { subjectOf } from "./columns";

/** Something that Run can stand above, from its first line to its last. */
export interface Runnable {
  kind: "view" | "function" | "test";
  /** As a case names it, or as pytest does. */
  name: string;
  line: number;
  endLine: number;
}

const IS_VIEW = /^(\w*FeatureView|FeatureService|FeatureTable)$/;
const HOLDS_TESTS = /(^|\/)(tests\/|test_[^/]*$)/;

/** They are read off the text, so they stay in place while the file cannot be loaded. */
export function runnablesIn(project: Project, path: string): Runnable[] {
  const statements = moduleAt(project, path)?.body ?? [];
  if (HOLDS_TESTS.test(path)) return statements.flatMap((statement) => testsIn(statement, path));
  return statements.flatMap((statement) => {
    const head = headOf(statement);
    const name = subjectOf(statement);
    if (name !== undefined && isView(project, statement, name)) return runnable("view", name, statement);
    return head ? runnable("function", `${dottedNameOf(path)}.${head.name.text}`, statement) : [];
  });
}

function isView(project: Project, statement: Statement, name: string): boolean {
  const brackets = (statement.decorators[0] ?? statement).tokens.at(-1);
  if (brackets?.text !== "(") return false;
  const made = new Reader(project).meaningOf(brackets);
  const isOldDecorator = /_feature_view$|FeaturePackage$/.test(brackets.previous?.text ?? "");
  return (made?.kind === "instance" && IS_VIEW.test(made.of.name)) || (isOldDecorator && project.views.includes(name));
}

function testsIn(statement: Statement, outer: string): Runnable[] {
  const head = headOf(statement);
  if (!head) return [];
  const id = `${outer}::${head.name.text}`;
  if (head.keyword === "def")
    return head.name.text.startsWith("test") && !isFixture(statement) ? [runnable("test", id, statement)] : [];
  const isCollected = head.name.text.startsWith("Test") || head.name.next?.tokens.at(-1)?.text === "TestCase";
  const tests = isCollected ? statement.body.flatMap((member) => testsIn(member, id)) : [];
  return tests.length > 0 ? [runnable("test", id, statement), ...tests] : [];
}

function isFixture({ decorators }: Statement): boolean {
  return decorators.some(({ tokens }) => tokens.some(({ text }) => text === "fixture"));
}

function runnable(kind: Runnable["kind"], name: string, { module, start, end }: Statement): Runnable {
  return { kind, name, line: placeOf(module, start).line, endLine: placeOf(module, end).line };
}
