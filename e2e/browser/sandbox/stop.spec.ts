import { expect } from "../fixtures";
import { type KernelPage, test, WITH_GLOBAL } from "./kernel-page";

const SIGNAL = "/runtime/relay.js?signal";

/** `signal()` makes a request, by which the test knows that the code is running. */
const withSignal = ({ front }: KernelPage) => `${WITH_GLOBAL}
def signal():
    request = worker.XMLHttpRequest.new()
    request.open("GET", "${front.url}${SIGNAL}", False)
    request.send()
`;

async function stopAtSignal(kernel: KernelPage, call: Promise<string>): Promise<void> {
  await expect.poll(() => kernel.front.requests.map(({ path }) => path)).toContain(SIGNAL);
  await kernel.takeStates();
  await kernel.call("stop");
  expect(await call).toContain("The run was stopped.");
}

const restarted = async (kernel: KernelPage) => (await kernel.takeStates()).some(({ kind }) => kind === "starting");

test.beforeEach(async ({ kernel }) => {
  kernel.handOverGlobal();
  await kernel.open();
});

test("Stop ends `while True` and keeps Python warm, and the files that it cut short are loaded again", async ({
  kernel,
}) => {
  // With no deadline, only the interrupt can end it, however slow the machine.
  await kernel.page.evaluate(() => Reflect.set(globalThis, "setTimeout", () => 0));
  // The second load of this file gets past the loop.
  const code = `${withSignal(kernel)}
if hasattr(worker, "looped"): raise ValueError("the second load")
else:
    worker.looped = True
    signal()
    while True: pass`;
  await stopAtSignal(kernel, kernel.load(code));
  expect(await kernel.problems()).toContain("the second load");
  expect(await restarted(kernel)).toBe(false);
});

test("Stop ends a loop that ignores the interrupt, by a restart that leaves no worker behind", async ({ kernel }) => {
  const code = `${withSignal(kernel)}
import signal as signals, time
signals.signal(signals.SIGINT, lambda *_: None)
while True: signal(); time.sleep(0.05)`;
  await stopAtSignal(kernel, kernel.load(code));
  expect(await kernel.python("result = 1 + 1")).toBe(2);
  expect(await restarted(kernel)).toBe(true);
  await expect(async () => {
    kernel.front.requests.length = 0;
    await kernel.page.waitForTimeout(1000);
    expect(kernel.front.requests).toEqual([]);
  }).toPass();
});

const oneRowCase = (name: string) => `
format: 1
function: queries.${name}
method: function
inputs:
  rows:
    columns: {n: Int64}
    rows: [[1]]
expected:
  columns: {n: Int64}
  rows: [[1]]`;

test("Stop ends a long DuckDB query, by a restart that keeps the files", async ({ kernel }) => {
  await kernel.setFiles({
    "queries.py": `${withSignal(kernel)}
def quick(rows):
    return rows

def endless(spark, rows):
    spark.createDataFrame([(n,) for n in range(2000)], "n long").createOrReplaceTempView("t")
    query = spark.sql("SELECT count(*) AS n FROM t a, t b, t c, t d WHERE (a.n + b.n + c.n + d.n) % 7 = 0")
    # Stop may come before the answer to this request does.
    try: signal()
    except KeyboardInterrupt: pass
    return query`,
    "quick.case.yaml": oneRowCase("quick"),
    "endless.case.yaml": oneRowCase("endless"),
  });
  await stopAtSignal(
    kernel,
    kernel.runCase("endless.case.yaml").then(JSON.stringify, ({ message }) => message),
  );
  expect(await kernel.runCase("quick.case.yaml")).toMatchObject({ status: "passed" });
  expect(await restarted(kernel)).toBe(true);
});
