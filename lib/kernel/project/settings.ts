import { isMap, isScalar, LineCounter, parseDocument } from "yaml";
import type { Problem } from "@/lib/problem/problem";
import { offer } from "@/lib/problem/suggest";
import { type RepoConfig, readRepoConfig } from "./repo-config";

const SETTINGS_FILE = "viewproof.yaml";
const REQUIREMENT_FILES = ["requirements.txt", "requirements-test.txt", "requirements-dev.txt", "pyproject.toml"];
const VERSION = /^(\d+\.\d+)(\.\w+)*$/;

const SETTINGS = new Map([
  ["format", { pattern: /^(1)$/, remedy: "This Viewproof reads format 1. Update it." }],
  ["sdk", { pattern: VERSION, remedy: 'Give a version, such as "0.9".' }],
  ["compute", { pattern: /^(spark|rift)$/, remedy: "Use spark or rift." }],
  ["timestamps", { pattern: /^(utc|utc-ns|naive)$/, remedy: "Use utc, utc-ns or naive." }],
]);

export type Choices = Record<string, { value: string; reason: string }>;

/** What the project's files say. Python weighs the hints against the code. */
export interface FileSettings {
  stated: Choices;
  hints: Choices;
  config: RepoConfig;
  problems: Problem[];
}

export function readSettings(readText: (path: string) => string | undefined, repoConfig = "repo.yaml"): FileSettings {
  const problems: Problem[] = [];
  const stated = readStated(readText(SETTINGS_FILE) ?? "", problems);
  const hints: Choices = {};
  for (const file of REQUIREMENT_FILES.toReversed()) Object.assign(hints, requirementHints(file, readText(file) ?? ""));

  const config = readText(repoConfig) ?? "";
  const runtime = /^[^#\n]*tecton_materialization_runtime:\s*["']?(\d+\.\d+)/m.exec(config)?.[1];
  if (runtime) hints.sdk = { value: runtime, reason: `the materialization runtime in ${repoConfig}` };
  return { stated, hints, config: readRepoConfig(repoConfig, config, problems), problems };
}

function readStated(text: string, problems: Problem[]): Choices {
  const { root, complain } = parseYaml(SETTINGS_FILE, text, problems);
  const stated: Choices = {};
  if (root && !isMap(root)) complain(root.range[0], "This is no list of settings. Write each as `name: value`.");
  for (const { key, value } of isMap(root) ? root.items : []) {
    const name = String(key);
    const setting = SETTINGS.get(name);
    const chosen = isScalar(value) ? setting?.pattern.exec(String(value))?.[1] : undefined;
    if (chosen !== undefined) stated[name] = { value: chosen, reason: `set in ${SETTINGS_FILE}` };
    else if (setting) complain(key.range[0], `${name} cannot be "${value ?? ""}". ${setting.remedy}`);
    else complain(key.range[0], `There is no setting "${name}". ${offer(name, [...SETTINGS.keys()], "The settings")}`);
  }
  return stated;
}

/** Every value is read as text, so that 1.0 is not 1. */
function parseYaml(file: string, text: string, problems: Problem[]) {
  const lineCounter = new LineCounter();
  const { contents, errors } = parseDocument(text, { schema: "failsafe", lineCounter, prettyErrors: false });
  const complain = (offset: number, message: string): void => {
    problems.push({ file, line: lineCounter.linePos(offset).line, severity: "error", message });
  };
  if (errors[0]) complain(errors[0].pos[0], `This is not valid YAML: ${errors[0].message}. Mend this line.`);
  return { root: errors[0] ? null : contents, complain };
}

function requirementHints(file: string, text: string): Choices {
  const lines = [
    ...text.matchAll(/^\s*["']?tecton(?![\w-])(?:\[([^\]]*)\])?[\s"']*(?:(?:[=~>]=|=\s*["'][~^]?)\s*(\d+\.\d+))?/gm),
  ];
  const version = lines.find(([, , version]) => version)?.[2];
  const extras = lines.map(([, extras]) => extras).join();
  const isRiftOnly = /rift/.test(extras) && !/spark/.test(extras);
  return {
    ...(version && { sdk: { value: version, reason: `the version in ${file}` } }),
    ...(isRiftOnly && { compute: { value: "rift", reason: `${file} asks for Rift alone, and no view uses Spark` } }),
  };
}
