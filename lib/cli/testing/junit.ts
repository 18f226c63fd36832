import type { Outcome } from "./report";

export function junitXml(outcomes: readonly Outcome[]): string {
  const count = (status: Outcome["status"]): number => outcomes.filter((each) => each.status === status).length;
  const seconds = outcomes.reduce((sum, each) => sum + each.seconds, 0);
  const totals = attributes({
    name: "viewproof",
    tests: outcomes.length,
    failures: count("failed"),
    errors: 0,
    skipped: count("skipped"),
    time: seconds.toFixed(3),
  });
  return [
    '<?xml version="1.0" encoding="utf-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite ${totals}>`,
    ...outcomes.map((outcome) => `    ${testCase(outcome)}`),
    "  </testsuite>",
    "</testsuites>\n",
  ].join("\n");
}

/** A test is named as pytest would name it, and a case by its path. */
function testCase({ id, status, detail, seconds }: Outcome): string {
  // A test's parameters may themselves hold "::".
  const [, path = id, parameters = ""] = /^(.*?::[^[]*)(\[.*)$/s.exec(id) ?? [];
  const [file = "", ...names] = path.split("::");
  const name = (names.pop() ?? file) + parameters;
  const classname = file.endsWith(".py") ? [file.slice(0, -3).replaceAll("/", "."), ...names].join(".") : "cases";
  const opening = `<testcase ${attributes({ classname, name, file, time: seconds.toFixed(3) })}`;
  if (status === "passed") return `${opening}/>`;
  const tag = status === "failed" ? "failure" : "skipped";
  const message = /^E +(.*)/m.exec(detail)?.[1] ?? detail.split("\n")[0] ?? "";
  return `${opening}><${tag} ${attributes({ message })}>${asText(detail)}</${tag}></testcase>`;
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name}="${asText(String(value)).replace(/["\n\t]/g, reference)}"`)
    .join(" ");
}

/** XML cannot hold most control characters in any form. */
function asText(text: string): string {
  return text.replace(/[&<>\r]/g, reference).replace(/[^\t\n\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd");
}

function reference(character: string): string {
  return `&#${character.charCodeAt(0)};`;
}
