import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { caseOf, UNBOUNDED } from "../../leaks/views";
import { expectAccessible } from "../accessibility";
import { expect, test } from "./ide";

const TEST = `from datetime import datetime
from it import it

def test_first_day(tecton_pytest_spark_session):
    rows = tecton_pytest_spark_session.createDataFrame([("a", 4.0, datetime(2024, 3, 1))], "id string, amount double, ts timestamp")
    assert it.run_transformation(datetime(2024, 3, 1), datetime(2024, 3, 2), {"rows": rows}).to_spark().first().x == 4
`;

test("a leak is found and mended, a test becomes a case, and the cases leave as tests", async ({
  ide,
  page,
  folder,
  serveFolder,
}) => {
  const files = { "it.py": UNBOUNDED, "total.case.yaml": caseOf(), "test_it.py": TEST };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  await page.goto((await serveFolder(folder)).url);
  const status = page.getByRole("status", { name: "Leak check" });
  const findings = page.getByRole("region", { name: "Findings" });

  await test.step("a finding names the feature, and leads to the row", async () => {
    await ide.tab("Leaks").click();
    await ide.button("Check all cases").click();
    await expect(status).toHaveText("1 finding in 1 case");
    await expect(findings).toContainText("it__x sees the future");
    await expect(findings).toContainText("from 111 to 11");
    await ide.button("rows, row 3").click();
    await expect(ide.cell("rows", 3, 1)).toHaveAttribute("aria-selected", "true");
    await expectAccessible(page);
  });

  await test.step("an edit outdates the finding, and the mended view passes", async () => {
    await ide.replace("unfiltered()", "select_range(END - 9 * DAY, END)");
    await expect(findings).toContainText("The project has changed");
    await ide.button("Check this case").click();
    await expect(status).toHaveText("0 findings in 1 case");
    await expect(findings).toHaveText(/total\.case\.yaml\s*Nothing was found\.$/);
  });

  await test.step("a test's retrieval opens as a case that passes", async () => {
    await ide.tab("Tests").click();
    await ide.button("Save as a case").click();
    await expect(page.getByText("Added cases/it/first_day.case.yaml.")).toBeVisible();
    await expect(ide.verdict).toHaveText("Passed");
    await expect(ide.cell("rows", 1, 2)).toHaveText("4");
  });

  await test.step("the export holds a test in place of each case, unsaved ones too", async () => {
    await page.getByRole("heading", { level: 1 }).click();
    const [download] = await Promise.all([page.waitForEvent("download"), ide.choose("Export cases as pytest files")]);
    await expect(page.getByText("2 cases exported, 1 of them as skipped.")).toBeVisible();
    const entries = Object.entries(unzipSync(readFileSync(await download.path())));
    const texts = new Map(entries.map(([path, bytes]) => [path.slice(path.indexOf("/") + 1), strFromU8(bytes)]));
    expect(texts.get("tests/cases/test_it_first_day.py")).toContain('("a", 4.0, at("2024-03-01")),');
    expect([...texts.keys()].filter((path) => path.endsWith(".case.yaml"))).toEqual([]);
  });
});
