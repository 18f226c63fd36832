import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible } from "../accessibility";
import { expect, test } from "./ide";

/** In the order of the Problems panel: the file, the text to break and what it becomes, the line, and the remedy. */
const FAULTS = [
  ["cases/user_credit/ttl.case.yaml", "[ben, 690,", "[ben, high,", 9, /"high".*Write/],
  ["cases/user_spend/midnight.case.yaml", "  transactions:", "  txns:", 6, /"txns".*transactions/],
  ["cases/user_spend/one_job.case.yaml", "10:00:00Z]", "10:00:00Z", 12, /\]/],
  ["features/amount_check.py", "context):", "context)", 18, /':'/],
  ["features/user_velocity.py", "user_id, amount,", "user_id, amont,", 29, /amont.*amount/s],
] as const;

test("five kinds of fault each give one message with file, line and remedy, and the other cases still run", async ({
  ide,
  page,
  folder,
  serveFolder,
}) => {
  cpSync("examples/fraud-detection", folder, { recursive: true });
  for (const [file, sound, broken] of FAULTS) {
    writeFileSync(join(folder, file), readFileSync(join(folder, file), "utf8").replace(sound, broken));
  }
  await page.goto((await serveFolder(folder)).url);
  await ide.settled();

  await expect(ide.problems).toContainText(FAULTS.map(([file, , , line]) => `${file}:${line} `));
  await expect(ide.problems).toHaveText(FAULTS.map(([, , , , remedy]) => remedy));
  for (const name of ["no_history", "data_delay", "last_seven_days"]) {
    await expect(ide.item("Views", name)).toHaveAccessibleName(`${name}, passed`);
  }

  // A problem leads to its line, which is marked, and takes the keyboard there.
  await ide.problems.last().getByRole("button").click();
  await expect(page.getByRole("textbox", { name: "features/user_velocity.py" })).toBeFocused();
  await expect(page.locator(".active-line-number")).toHaveText("29");
  await expect(page.locator(".squiggly-error")).toHaveCount(1);
  await expectAccessible(page);
  await ide.replace("amont", "amount");
  await expect(ide.problems).toHaveCount(FAULTS.length - 1);
  await expect(page.locator(".squiggly-error")).toHaveCount(0);
});
