import { expect } from "../fixtures";
import { test } from "./kernel-page";

// Half an hour off the hour, with summer time, and in a language that puts the zone's name before the time.
test.use({ timezoneId: "America/St_Johns", locale: "zh-CN" });

const FUNCTION = `
from datetime import datetime
import pandas as pd

def hours(rows):
    rows.to_parquet("/tmp/rows.parquet")
    rows = pd.read_parquet("/tmp/rows.parquet")
    return rows.assign(hour=[datetime.fromtimestamp(at.timestamp()).hour for at in rows["at"]], day=datetime.now().day)`;

// That zone's clocks skip 02:30 on this day, and it is still the 9th there at `now`.
const CASE = `
format: 1
function: clock.hours
method: function
now: 2024-03-10T01:00:00
inputs:
  rows:
    columns: {at: Timestamp}
    rows: [[2024-03-10T02:30:00]]
expected:
  columns: {at: Timestamp, hour: Int64, day: Int64}
  rows: [[2024-03-10T02:30:00Z, 2, 10]]`;

test("local time is UTC, whatever the browser's zone", async ({ kernel }) => {
  await kernel.open();
  expect(await kernel.page.evaluate(() => new Date(0).getHours())).toBe(20);
  const result = await kernel.python(`
import time
from datetime import datetime
result = [
    datetime.fromtimestamp(0).isoformat(),
    datetime(2024, 7, 1).timestamp(),
    time.mktime((2024, 3, 10, 2, 30, 0, 0, 0, -1)),
    datetime(2024, 7, 1).astimezone().isoformat(),
    [time.timezone, time.daylight, *time.tzname],
]`);
  expect(result).toEqual([
    "1970-01-01T00:00:00",
    Date.UTC(2024, 6, 1) / 1000,
    Date.UTC(2024, 2, 10, 2, 30) / 1000,
    "2024-07-01T00:00:00+00:00",
    [0, 0, "UTC", "UTC"],
  ]);

  await kernel.setFiles({ "clock.py": FUNCTION, "clock.case.yaml": CASE });
  expect(await kernel.runCase("clock.case.yaml")).toMatchObject({ status: "passed", problems: [] });
});
