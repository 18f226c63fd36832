import { expect, test } from "./ide/ide";
import { startFront } from "./sandbox/front";

const MOST_BYTES_BEFORE_A_RESULT = 16_000_000;

test.use({ signedIn: false, serviceWorkers: "allow" });

test("a first visit is small, a second downloads no file, and a third needs no server", async ({
  ide,
  page,
  server,
  ownOrigins,
}) => {
  const front = await startFront(server.url);
  ownOrigins.add(front.url);
  let release = () => {};
  front.holds.set(".wasm", new Promise((resolve) => (release = resolve)));
  // Another view of the example needs it, and must not count.
  for (const name of ["pandas.zip", "numpy.zip"]) front.holds.set(name, new Promise(() => {}));
  const snapshotCached = ide.snapshotCached();
  await page.goto(front.url);
  await expect(ide.code).toContainText("What a user has spent lately.");
  await expect(ide.cell("transactions", 1, 2)).toHaveText("500");
  release();
  await expect(ide.verdict).toHaveText("Passed");
  expect(front.bytesSent()).toBeGreaterThan(MOST_BYTES_BEFORE_A_RESULT / 2);
  expect(front.bytesSent()).toBeLessThan(MOST_BYTES_BEFORE_A_RESULT);

  await snapshotCached;
  front.answers.length = 0;
  await page.reload();
  await expect(ide.verdict).toHaveText("Passed");
  const files = front.answers.filter(({ path, bytes }) => bytes > 0 && /^\/(runtime|_next)\//.test(path));
  expect(files.map(({ path }) => path)).toEqual(["/runtime/relay.js"]);

  front.close();
  await page.reload();
  await expect(ide.verdict).toHaveText("Passed");
  await ide.replace("days=7", "days=");
  await page.keyboard.insertText('3 if "sqlglot" in __import__("sys").modules else 7');
  await expect(ide.verdict).toHaveText("2 changed cells");

  // A new kernel has imported it before the project loads only if it starts from the snapshot.
  await page.reload();
  await expect(ide.verdict).toHaveText("2 changed cells");
});
