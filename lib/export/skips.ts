import type { Case } from "@/lib/case/case";
import { isBefore, type ViewSubject } from "./subject";

/** What running the case here gave. */
export interface Trial {
  warnings: string[];
  /** The failure's message, if it failed. */
  fault: string | null;
}

/** An exception of Python's own or of the user's. A missing key or attribute is reworded, to name those that there are. */
const PYTHON_EXCEPTION = /^(?!KeyError|AttributeError)[A-Za-z_][\w.]*(: |$)/;
const TIE = /depends on the order of rows/;

/** Why real Tecton cannot run a case offline, if it cannot. `view` is null for a plain function. */
export function reasonToSkip(spec: Case, view: ViewSubject | null, { warnings, fault }: Trial): string | null {
  const limit = view && limitOfTecton(spec, view);
  if (limit) return limit;
  if (spec.now !== null) return "The case freezes the clock, and Spark and Tecton have no way to.";
  if (spec.error === null && spec.expected === null) return "The case has no expected output yet.";
  if (spec.error !== null && fault?.includes(spec.error) && !PYTHON_EXCEPTION.test(fault)) {
    return "The case expects an error in Viewproof's words, and Tecton has its own.";
  }
  if (warnings.some((warning) => TIE.test(warning))) {
    return "The result depends on a tie between rows with one key and one timestamp, which Tecton may break either way.";
  }
  return null;
}

function limitOfTecton(spec: Case, view: ViewSubject): string | null {
  const { method, subject, context } = spec;
  const isComputed = view.kind === "realtime" || view.kind === "service";
  const isDirect = view.kind === "realtime" && method === "transformation";
  const mocksContext = context !== null && (Object.keys(context.secrets).length > 0 || context.resources !== "{}");
  const limits: [applies: boolean, reason: string][] = [
    [isBefore(view, 0, 4), "Before SDK 0.4, Tecton needs a cluster to retrieve features or to run a job."],
    [view.kind === "table", "Tecton cannot read a feature table offline."],
    [
      isComputed && !isDirect && spec.inputs.size > 0,
      `Tecton ignores mock_inputs for ${view.kind === "service" ? "a service" : "a realtime view"}, and would read the real sources.`,
    ],
    [!isComputed && view.readsSnowflake, "Tecton runs snowflake_sql only in a Snowflake warehouse."],
    [
      view.isIncremental && (method === "events" || method === "range" || method === "history"),
      `${subject} has incremental_backfills, so Tecton serves it only from its offline store.`,
    ],
    [
      !isComputed && view.isOnlyPushed && (method !== "transformation" || isBefore(view, 1, 0)),
      "Offline, Tecton needs a batch_config on the view's push source for this.",
    ],
    [spec.byPeriod, "Offline, Tecton cannot run a view period by period."],
    [isDirect && view.realtimeMode === null, "Tecton runs Calculations only for events. Use the method events."],
    [
      mocksContext && !isDirect,
      "Tecton takes mock secrets and resources only in a realtime view's run_transformation.",
    ],
    [
      isBefore(view, 0, 9) && (method === "range" || method === "tiles"),
      `Tecton has no method for ${method} before SDK 0.9.`,
    ],
  ];
  return limits.find(([applies]) => applies)?.[1] ?? null;
}
