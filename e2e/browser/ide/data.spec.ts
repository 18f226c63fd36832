import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible } from "../accessibility";
import { expect, test } from "./ide";

/** As German Excel saves it, in Windows-1252. */
const SAVED_BY_EXCEL = [
  "Payments;;;",
  "User ID;Amount;Status;Timestamp",
  "zoë;1.234,5;=1+1;03/04/2024 10:00",
  ";;;",
  "007;;approved;05/04/2024 00:00",
].join("\r\n");
const ROWS = [
  ["zoë", "1234.5", "=1+1", "2024-04-03T10:00:00Z", ""],
  ["007", "null", "approved", "2024-04-05T00:00:00Z", ""],
];

test("a table is dropped, pasted and exported in every format, up to the limits", async ({
  ide,
  page,
  context,
  folder,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const { keyboard } = page;
  const status = page.getByRole("status", { name: "Table status" });
  const cell = (row: number, column: number) => ide.cell("transactions", row, column);
  const choose = async (path: string) => {
    const chooser = page.waitForEvent("filechooser");
    await ide.button("Import a file as transactions").click();
    await (await chooser).setFiles(path);
  };
  const exported = async (item: string) => {
    const started = page.waitForEvent("download");
    await ide.button("Export transactions").click();
    await page.getByRole("menuitem", { name: new RegExp(`^${item}\\s*\\.`) }).click();
    const download = await started;
    await download.saveAs(join(folder, download.suggestedFilename()));
    return join(folder, download.suggestedFilename());
  };
  const paste = async (text: string) => {
    await page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await cell(1, 1).click();
    await keyboard.press("ControlOrMeta+v");
  };
  const expectRows = async () => {
    for (const [at, row] of ROWS.entries()) {
      await expect(ide.row("transactions", at + 1).getByRole("gridcell")).toHaveText(row, { ignoreCase: true });
    }
    await expect(ide.tab("transactions")).toHaveAccessibleName("transactions 2");
  };
  await ide.withholdKernel();
  await page.goto("/");

  await test.step("a dropped file is read as it was meant, once its dates' order has been asked", async () => {
    const bytes = [...Buffer.from(SAVED_BY_EXCEL, "latin1")];
    const dataTransfer = await page.evaluateHandle((bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "payments.csv"));
      return transfer;
    }, bytes);
    await ide.grid("transactions").dispatchEvent("dragenter", { dataTransfer });
    await expect(page.getByText("Drop to replace transactions")).toBeVisible();
    await ide.grid("transactions").dispatchEvent("drop", { dataTransfer });
    await expect(ide.button("Continue")).toBeDisabled();
    await page.getByRole("radio", { name: "Day first" }).check();
    await expectAccessible(page);
    await ide.button("Continue").click();
    await expect(status).toContainText(/Replaced transactions with 2 rows from payments.csv.*title/);
    await expectRows();
  });

  await test.step("text stays text in CSV for a spreadsheet", async () => {
    const text = readFileSync(await exported("CSV for a spreadsheet"), "utf8");
    expect(text).toMatch(/^\uFEFFuser_id,.*\s+zoë,1234\.5,"?'=1\+1.*\s+"=""007""",,approved/);
  });

  const paths: string[] = [];
  for (const format of ["CSV", "TSV", "Excel", "JSON", "JSON Lines", "Parquet"]) paths.push(await exported(format));
  const shown = readFileSync(await exported("Spark's show\\(\\)"), "utf8");

  await test.step("each exported file reads back as the same table, and each import is undone", async () => {
    for (const path of paths) {
      await ide.button("Undo").click();
      await expect(cell(1, 2)).toHaveText("500");
      await choose(path);
      await expectRows();
    }
  });

  await test.step("pasted text with a header replaces the table", async () => {
    for (const text of [
      shown,
      ...paths.filter((path) => /(sv|jsonl?)$/.test(path)).map((p) => readFileSync(p, "utf8")),
    ]) {
      await ide.button("Undo import").click();
      await paste(text);
      await expectRows();
    }
  });

  await test.step("cells that are pasted from a spreadsheet are read as it shows them", async () => {
    await paste("cho\t1,500.25\tapproved\t31 Mar 2024\n");
    await expect(cell(1, 2)).toHaveText("1500.25");
    await expect(cell(1, 4)).toContainText("2024-03-31");
  });

  await test.step("a file past the limit is refused, and the table stays", async () => {
    const path = join(folder, "huge.csv");
    writeFileSync(path, "");
    truncateSync(path, 129 * 2 ** 20);
    await choose(path);
    await expect(status).toContainText('"huge.csv" is larger than 128 MB');
    await expect(cell(1, 1)).toHaveText("cho");
  });

  await test.step("100,000 rows go to a data file, of which only those in sight are drawn", async () => {
    const path = join(folder, "many.csv");
    const rows = Array.from({ length: 100_000 }, (_, at) => `u${at + 1},${at},approved,2024-03-01\n`);
    writeFileSync(path, `user_id,amount,status,timestamp\n${rows.join("")}`);
    await choose(path);
    await expect(page.getByText("in last_seven_days.transactions.csv")).toBeVisible();
    await cell(1, 1).click();
    await keyboard.press("ControlOrMeta+ArrowDown");
    await expect(cell(100_000, 1)).toHaveText("u100000");
    expect(await ide.grid("transactions").getByRole("row").count()).toBeLessThan(50);
    await ide.enter(cell(100_000, 2), "7.5");
    await page.reload();
    await cell(1, 1).click();
    await keyboard.press("ControlOrMeta+ArrowDown");
    await expect(cell(100_000, 2)).toHaveText("7.5");
  });
});
