import { expectAccessible } from "../accessibility";
import { expect, test } from "./ide";

test("each panel does its job, and is accessible in both themes", async ({ ide, page }) => {
  await page.goto("/");
  await expect(ide.verdict).toHaveText("Passed");

  await test.step("a cell explains itself, lights up its rows, and follows its event along the timeline", async () => {
    const sentence = page.getByRole("status", { name: "Explanation" });
    const handle = page.getByRole("slider", { name: "Event time" });

    await ide.cell("Result", 1, 3).click();
    await expect(sentence).toContainText("110 = 100 + 10: 2 rows in [3 Mar, 10 Mar)");
    await expect(page.getByRole("table", { name: "Rows" }).getByRole("row")).toContainText([
      /transactions 1.*before the window/,
      /transactions 2.*used/,
      /transactions 3.*used/,
      /transactions 4.*dropped by the transformation/,
      /transactions 5.*tile not closed/,
      /transactions 6.*another key/,
    ]);
    await expect(
      ide
        .grid("transactions")
        .getByRole("rowheader")
        .filter({ has: page.getByRole("img", { name: "used" }) }),
    ).toHaveText([/2/, /3/]);

    await expectAccessible(page);

    // On 11 March the 100 has left the window, and the 1 has entered it.
    const box = await handle.boundingBox();
    const tick = (name) =>
      page.getByRole("img", { name: "The key's rows" }).getByText(name, { exact: true }).boundingBox();
    const [tenth, twelfth] = [await tick("10 Mar"), await tick("12 Mar")];
    await page.mouse.move(box.x + box.width / 2, box.y + 8);
    await page.mouse.down();
    await page.mouse.move((tenth.x + twelfth.x) / 2 + twelfth.width, box.y + 8, { steps: 4 });
    await page.mouse.up();
    await expect(sentence).toContainText("11 = 10 + 1: 2 rows in [4 Mar, 11 Mar)");
    await handle.press("Escape");
    await expect(sentence).toContainText("110 = 100 + 10");
    for (let presses = 0; presses < 2; presses++) await handle.press("ArrowLeft");
    await expect(handle).toHaveAttribute("aria-valuetext", /^10 Mar$/);
    await handle.press("Shift+ArrowLeft");
    await expect(sentence).toContainText("610 = 500 + 100 + 10: 3 rows in [2 Mar, 9 Mar)");
    await expect(ide.verdict).toHaveText("Passed");

    await page.getByRole("button", { name: "transactions 4" }).click();
    await expect(ide.cell("transactions", 4, 1)).toHaveAttribute("aria-selected", "true");

    await ide.item("Views", "no_history").click();
    await ide.cell("Result", 1, 4).click();
    await expect(sentence).toContainText("2.5 = 200 / 80");
    await expect(page.getByRole("button", { name: /^user_spend.total/ })).toContainText("80 = 30 + 50");
  });

  await test.step("a NULL is put down to the delay or the ttl, and the timeline draws both", async () => {
    const panel = page.getByRole("tabpanel", { name: "Explain" });
    const rows = page.getByRole("table", { name: "Rows" }).getByRole("row");
    await ide.item("Views", "ttl").click();
    await ide.cell("Result", 3, 3).click();
    await expect(rows).toHaveText([/690.*expired: its ttl ended on 4 Mar 06:00/]);
    await expect(panel.getByRole("listitem")).toContainText(["a job every 1d, 6h late", "ttl 2d"]);
    await expect(panel.getByRole("img")).toContainText("The job for the period that ends on 2 Mar runs on 2 Mar 06:00");

    await ide.item("Views", "data_delay").click();
    await ide.cell("Result", 1, 3).click();
    await expect(rows).toHaveText([/580.*job not yet run: it counts from 2 Mar 06:00/, /720.*after the event/]);
  });

  await test.step("steps show their tables and warn of an empty one, and the console queries them", async () => {
    await ide.item("Views", "last_seven_days").click();
    await ide.tab("Steps").click();
    await page.getByRole("button", { name: /Transform user_spend/ }).click();
    await expect(ide.cell("Transform user_spend", 1, 2)).toHaveText("100");

    await ide.tab("SQL").click();
    await expect(page.getByRole("region", { name: "Queries" })).toContainText(
      /as assembled.*FROM tecton_transactions.*as run/s,
    );
    await page.getByRole("textbox", { name: "Query" }).fill("SELECT sum(amount) FROM filter_transactions");
    await page.keyboard.press("Enter");
    await expect(ide.cell("Query result", 1, 1)).toHaveText("228.5");
    await page.getByRole("textbox", { name: "Query" }).fill("FROM nothing");
    await page.keyboard.press("Enter");
    await expect(page.getByRole("tabpanel").getByRole("alert")).toContainText("The tables are: events, transactions");
    await expectAccessible(page);

    await ide.replace("approved", "aproved");
    await ide.tab("Steps").getByRole("img", { name: "warning" }).click();
    await expect(page.getByRole("button", { name: /Transform user_spend/ })).toContainText("kept no rows");
    await expectAccessible(page);
    await ide.replace("aproved", "approved");
  });

  await test.step("tests run one at a time and lead to their line, and lineage shows versions and results", async () => {
    const results = page.getByRole("status", { name: "Test results" });
    const spend = page.getByRole("list", { name: "Lineage" }).getByRole("button", { name: /^view user_spend/ });
    await ide.tab("Lineage").click();
    await expect(spend).toContainText("3 of 3 passed");
    const version = await spend.locator("code").textContent();

    await ide.replace("days=7", "days=3");
    // The editor loses the focus in the frame of the last result, while the refresh of Run's line is still due.
    await page.waitForFunction(() => {
      const status = document.querySelector('[aria-label="Run status"][aria-busy="false"]');
      if (!status?.textContent.includes("2 failed")) return false;
      (document.activeElement as HTMLElement).blur();
      return true;
    });
    await expect(page.locator(".codelens-decoration")).toContainText("2 failed, 1 passed");
    await expect(spend).toContainText("1 of 3 passed");
    await expect(spend.locator("code")).not.toHaveText(version);
    await expectAccessible(page);

    await ide.tab("Tests").click();
    await ide.button("Run this test").click();
    await expect(results).toHaveText("0 passed, 1 failed, 0 skipped");
    await ide.button("Run tests").click();
    await expect(results).toHaveText("1 passed, 1 failed, 0 skipped");
    await expect(page.getByRole("region", { name: "Test", exact: true })).toContainText("assert 10.0 == 110");
    await expectAccessible(page);
    await ide.replace("days=3", "days=7");
    await page.getByRole("button", { name: /^tests\/test_features.py:\d+$/ }).click();
    await expect(ide.code).toContainText('row["user_spend__total"] == 110');
    await ide.button("Rerun failures").click();
    await expect(results).toHaveText("2 passed, 0 failed, 0 skipped");
  });

  await test.step("Output shows what the view prints, as text", async () => {
    await ide.tab("user_spend.py").click();
    await ide.replace("return f", 'print("<b>one</b>\\ntwo"); return f');
    await ide.tab("Output").click();
    await expect(page.getByRole("tabpanel", { name: "Output" })).toHaveText("<b>one</b> two");
    await expect(ide.tab("Output")).toHaveAccessibleName("Output 2");
  });

  await test.step("the panel folds to its tabs, and comes back at its old height", async () => {
    const height = async () => Math.round((await page.getByRole("region", { name: "Panels" }).boundingBox()).height);
    const before = await height();
    await ide.button("Hide the panel").click();
    await expect.poll(height).toBe(36);
    await ide.tab("Output").click();
    await expect.poll(height).toBe(before);
  });
});
