import { join } from "node:path";
import { expect, test } from "vitest";
import { folderOf, viewproof } from "./command";

const VIEW = `from datetime import datetime, timedelta
from tecton import Aggregate, BatchSource, Entity, HiveConfig, batch_feature_view
from tecton.types import Field, Float64, String

print("loading")

@batch_feature_view(
    mode="spark_sql",
    sources=[BatchSource(name="raw", batch_config=HiveConfig(database="d", table="t", timestamp_field="timestamp"))],
    entities=[Entity(name="user", join_keys=[Field("user_id", String)])],
    timestamp_field="timestamp",
    feature_start_time=datetime(2024, 1, 1),
    aggregation_interval=timedelta(days=1),
    features=[Aggregate("sum", timedelta(days=7), Field("amount", Float64), name="total")],
)
def spend(transactions):
    print("running")
    return f"SELECT user_id, amount * unit_count AS amount, timestamp FROM {transactions}"
`;
const DATA = {
  "t.csv": "March\n\nUser ID;Amount;Unit Count;Timestamp\n7;1.000,5;2;01.03.2024 10:00\n7;10;1;20.03.2024 10:00\n",
  "events.csv": "user_id,timestamp\n7,02/03/2024\n",
};

function run(...args: string[]) {
  return viewproof(["run", "spend", "--project", folderOf({ "views.py": VIEW }), ...args], { cwd: folderOf(DATA) });
}

test("files are read by the view's types, and only the result goes to stdout", async () => {
  const args = ["--input", "transactions=t.csv", "--events", "events.csv", "--date-order", "events=dmy"];
  const { status, stdout, stderr } = await run(...args, "--format", "json");
  expect(JSON.parse(stdout)).toEqual([{ user_id: "7", timestamp: "2024-03-02T00:00:00Z", spend__total: 2001 }]);
  expect(stderr).toMatch(/loading.*t\.csv:1 {2}warning: Left out: 1 row above the header.*running/s);
  expect(status).toBe(0);
});

test("a range gives the transformation's rows", async () => {
  const { stdout } = await run(
    "--input",
    "transactions=t.csv",
    "--start",
    "2024-03-10",
    "--end",
    "2024-04-01",
    "--format",
    "csv",
  );
  expect(stdout).toBe("user_id,amount,timestamp\n7,10,2024-03-20T10:00:00Z\n");
});

test("a realtime view runs once for each row, with its secrets mocked", async () => {
  const requests = join(folderOf({ "r.jsonl": '{"Amount": 100}\n{"Amount": 250.01}\n' }), "r.jsonl");
  const args = ["--input", `checkout=${requests}`, "--secret", "limit=250", "--format", "csv"];
  const { stdout } = await viewproof(["run", "amount_check", "--project", "examples/fraud-detection", ...args]);
  expect(stdout).toBe("over_limit,round_amount\nfalse,true\ntrue,false\n");
});

test("an ambiguous file names the cause and the option that settles it", async () => {
  const { status, stdout, stderr } = await run("--input", "transactions=t.csv", "--events", "events.csv");
  expect(stderr).toContain('events.csv:2  Column "timestamp" has "02/03/2024"');
  expect(stderr).toContain("`--date-order dmy` (2024-03-02) or `--date-order mdy` (2024-02-03)");
  expect([status, stdout]).toEqual([2, ""]);
});

test("a view that fails is status 1", async () => {
  const folder = folderOf({ ...DATA, "views.py": VIEW.replace('print("running")', "1 / 0") });
  const args = ["--input", `transactions=${join(folder, "t.csv")}`, "--start", "2024-03-01", "--end", "2024-04-01"];
  const { status, stdout, stderr } = await viewproof(["run", "spend", ...args], { cwd: folder });
  expect(stderr).toMatch(/views\.py:17 .*division by zero/);
  expect([status, stdout]).toEqual([1, ""]);
});

test.each([
  [["--input", "transactions=lost.csv"], "lost.csv does not exist"],
  [["--input", "t.csv"], "Write it like `--input transactions=data.csv`"],
  [["--start", "2024-03-01"], "needs both --start and --end"],
  [["--start", "soon", "--end", "later"], '--start: "soon" is not a timestamp'],
  [["--events", "events.csv", "--decimal", "dot"], "The choices are: point, comma"],
])("%j cannot run", async (args, message) => {
  expect(await run(...args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});
