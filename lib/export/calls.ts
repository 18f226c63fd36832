import type { Case } from "@/lib/case/case";
import type { TimeRange } from "@/lib/model/time";
import {
  bracketed,
  entriesOfJson,
  isPythonName,
  keywordArgument,
  pythonDict,
  pythonDuration,
  pythonInstant,
  pythonString,
} from "./python-text";
import type { Scope } from "./scope";
import { type FunctionSubject, isBefore, type ViewSubject } from "./subject";

/** The constants that hold a case's tables. */
export interface Constants {
  inputs: Map<string, string>;
  events: string | null;
  entities: string | null;
}

/** How a test gets its output. */
export interface Retrieval {
  /** The expression that is assigned to `output`. */
  call: string;
  /** `output` as a Spark frame, a pandas frame or a list of dicts. */
  rows: string;
  /** Whether Tecton promises the order of its rows. */
  keepsOrder: boolean;
  isOnRift: boolean;
}

/** The columns taken by `    output = `, and by a `with` block around that. */
const MARGIN = 17;

export function viewCall(spec: Case, view: ViewSubject, tables: Constants, scope: Scope): Retrieval {
  const getter = { service: "get_feature_service", table: "get_feature_table" }[view.kind as string];
  const subject = view.binding
    ? scope.importFromProject(view.binding.module, view.binding.name)
    : `${scope.fixture("repo_fixture")}.${getter ?? "get_feature_view"}(${pythonString(spec.subject)})`;
  if (view.kind === "realtime" && spec.method === "transformation")
    return directCall(subject, spec, view, tables, scope);

  const isOnRift = view.compute === "rift";
  const frame = (constant: string) =>
    isOnRift
      ? `${constant}.to_pandas(nullable=True)`
      : `${constant}.to_spark(${scope.spark(scope.fixture("tecton_pytest_spark_session"))})`;
  const mocks = [...tables.inputs].map(([name, constant]) => {
    const parameter = view.parameters.find(({ input }) => input === name)?.parameter ?? name;
    return [parameter, frame(constant)] as const;
  });
  const { method, named } = methodOf(spec, view, scope);
  const given = [
    ...(tables.events ? [frame(tables.events)] : []),
    ...Object.entries({ ...named, entities: tables.entities && frame(tables.entities) }).flatMap(([name, value]) =>
      value ? `${name}=${value}` : [],
    ),
    ...(method === "test_run"
      ? mocks.map(([name, value]) => keywordArgument(name, value))
      : mocks.length > 0
        ? [
            bracketed(
              "mock_inputs={",
              mocks.map(([name, value]) => `${pythonString(name)}: ${value}`),
              "}",
              13,
            ),
          ]
        : []),
    ...(isBefore(view, 0, 8) ? [] : [`compute_mode="${view.compute}"`]),
  ];
  const call = bracketed(`${subject}.${method}(`, given, ")", MARGIN);
  return { call, rows: isOnRift ? "output.to_pandas()" : "output.to_spark()", keepsOrder: false, isOnRift };
}

function methodOf(spec: Case, view: ViewSubject, { use }: Scope): { method: string; named: Record<string, unknown> } {
  const isOld = isBefore(view, 0, 9);
  if (spec.method === "events") {
    const named = { timestamp_key: spec.timestampKey && pythonString(spec.timestampKey) };
    return { method: isOld ? "get_historical_features" : "get_features_for_events", named };
  }
  const { start, end } = spec.range as TimeRange;
  const range = { start_time: pythonInstant(start, use), end_time: pythonInstant(end, use) };
  const job = (level: string | null) => ({
    method: "test_run",
    named: { ...range, aggregation_level: level && pythonString(level) },
  });
  switch (spec.method) {
    case "range": {
      const lookback = spec.maxLookback === null ? null : pythonDuration(spec.maxLookback, use);
      return { method: "get_features_in_range", named: { ...range, max_lookback: lookback } };
    }
    case "tiles":
      return { method: "get_partial_aggregates", named: range };
    case "history":
      return { method: "get_historical_features", named: range };
    case "job":
      return job(spec.aggregationLevel);
    default:
      if (isBefore(view, 1, 0)) return job(view.hasAggregates ? "disabled" : null);
      return { method: "run_transformation", named: range };
  }
}

/** A realtime view's function, given its inputs. In python mode it takes one request at a time. */
function directCall(subject: string, { context }: Case, view: ViewSubject, tables: Constants, scope: Scope): Retrieval {
  const isByRow = view.realtimeMode === "python";
  const zone = view.compute === "spark" ? "zone=None" : "";
  const inputs = [...tables.inputs].map(([name, constant], at): [string, string] => [
    name,
    isByRow ? (tables.inputs.size > 1 ? `inputs[${at}]` : "request") : `${constant}.to_pandas(${zone})`,
  ]);
  const mocked = Object.entries({
    secrets: Object.entries(context?.secrets ?? {}).map(([name, text]): [string, string] => [name, pythonString(text)]),
    resources: entriesOfJson(context?.resources ?? "{}"),
  }).flatMap(([name, entries]) => (entries.length > 0 ? `${name}=${pythonDict(entries)}` : []));
  if (mocked.length > 0) inputs.push(["context", `${scope.use("MockContext")}(${mocked.join(", ")})`]);

  const isOld = isBefore(view, 1, 0);
  const time = context?.requestTimestamp ?? null;
  const given = isOld
    ? inputs.map(([name, value]) => keywordArgument(name, value))
    : [pythonDict(inputs), ...(time === null ? [] : [`request_timestamp=${pythonInstant(time, scope.use)}`])];
  const call = bracketed(`${subject}.${isOld ? "test_run" : "run_transformation"}(`, given, ")", MARGIN);
  const promises = { keepsOrder: true, isOnRift: false };
  if (!isByRow) return { ...promises, call, rows: isOld ? "output" : "output.to_pandas()" };

  const lists = [...tables.inputs.values()].map((constant) => `${constant}.to_dicts()`);
  const loop = lists.length > 1 ? `for inputs in zip(${lists.join(", ")})` : `for request in ${lists[0] ?? "[]"}`;
  return { ...promises, call: `[\n${`${call}\n${loop}`.replace(/^/gm, "    ")}\n]`, rows: "output" };
}

export function functionCall(spec: Case, subject: FunctionSubject, tables: Constants, scope: Scope): Retrieval {
  const spark = () => scope.spark(`${scope.use("spark_session")}(${scope.fixture("request")})`);
  const surroundings = {
    logger: () => `${scope.use("logging")}.getLogger(__name__)`,
    spark,
    context: () => `${spark()}.sparkContext`,
    glue: () => `${scope.use("GlueContext")}(${spark()}.sparkContext)`,
  };
  const given = [
    ...[...tables.inputs].map(([name, constant]) => [
      name,
      subject.pandasInputs.includes(name) ? `${constant}.to_pandas(zone=None)` : `${constant}.to_spark(${spark()})`,
    ]),
    ...entriesOfJson(spec.arguments ?? "{}"),
    ...subject.surroundings.map(({ name, kind }) => [name, surroundings[kind]()]),
  ].map(([name = "", value = ""]) => keywordArgument(name, value));

  const dot = spec.subject.lastIndexOf(".");
  const [module, name] = [
    `${scope.use("script")}(${pythonString(spec.subject.slice(0, dot))})`,
    spec.subject.slice(dot + 1),
  ];
  const callee = isPythonName(name) ? `${module}.${name}` : `getattr(${module}, ${pythonString(name)})`;
  const call = bracketed(`${callee}(`, given, ")", MARGIN);
  return { call, rows: subject.isStep ? "output.execute().df" : "output", keepsOrder: true, isOnRift: false };
}
