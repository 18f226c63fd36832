import { setProject, startTestKernel } from "@/lib/kernel/for-tests";
import { cpuTimes } from "./benchmark";

const CASES = 10;

const VIEW = `
from datetime import datetime, timedelta
from tecton import Aggregate, BatchSource, Entity, HiveConfig, batch_feature_view
from tecton.types import Field, Float64, String

@batch_feature_view(
    sources=[BatchSource(name="payments", batch_config=HiveConfig("shop", "payments", timestamp_field="paid_at"))],
    entities=[Entity(name="user", join_keys=[Field("user_id", String)])],
    mode="spark_sql",
    timestamp_field="paid_at",
    feature_start_time=datetime(2024, 1, 1),
    aggregation_interval=timedelta(days=1),
    features=[Aggregate("sum", timedelta(days=7), Field("amount", Float64), name="week")],
)
def spend(payments):
    return f"SELECT user_id, amount, paid_at FROM {payments} WHERE status = 'paid' AND amount >= 5"
`;

const caseOf = (amount: number) => `
format: 1
view: spend
method: events
inputs:
  payments:
    columns: {user_id: String, amount: Float64, status: String, paid_at: Timestamp}
    rows: [[ana, ${amount}, paid, 2024-03-01T12:00:00Z]]
events:
  columns: {user_id: String, paid_at: Timestamp}
  rows: [[ana, 2024-03-04T12:00:00Z]]
expected:
  columns: {user_id: String, paid_at: Timestamp, spend__week: Float64}
  rows: [[ana, 2024-03-04T12:00:00Z, ${amount}]]
`;

/** Mutating a view should cost little more than running its cases as many times. */
export async function mutation(): Promise<string> {
  const cases = Array.from({ length: CASES }, (_, at) => [`${at}.case.yaml`, caseOf(20 + at)] as const);
  const paths: string[] = cases.map(([path]) => path);
  const kernel = setProject(await startTestKernel(), { "spend.py": VIEW, ...Object.fromEntries(cases) });
  if (paths.some((path) => kernel.runCase(path).status !== "passed")) throw new Error("The cases must pass.");

  const mutateAll = () =>
    kernel.planMutation(["spend"]).flatMap(({ mutants }) => mutants.map((mutant) => kernel.tryMutant(mutant, paths)));
  const killers = mutateAll();
  const runs = killers.flatMap((killer) => (killer === null ? paths : paths.slice(0, paths.indexOf(killer) + 1)));
  const [mutating = 0, running = 0] = cpuTimes([mutateAll, () => runs.map((path) => kernel.runCase(path))]);
  const times = `${killers.length} mutants take ${mutating.toFixed(0)} ms, and their ${runs.length} runs alone ${running.toFixed(0)} ms`;
  return `${times}: ${(mutating / running).toFixed(2)} times as much`;
}
