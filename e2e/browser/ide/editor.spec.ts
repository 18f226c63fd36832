import { expectAccessible } from "../accessibility";
import { expect, test } from "./ide";

test("the editor helps to find, write and run a view", async ({ ide, page }) => {
  const { keyboard } = page;
  const tabs = page.getByRole("tablist", { name: "Open files" }).getByRole("tab");
  const suggestions = page.locator(".suggest-widget").getByRole("option");
  const lenses = page.locator(".codelens-decoration");
  const word = (text) => ide.code.getByText(text, { exact: true }).first();
  const dialog = page.getByRole("dialog");

  await page.goto("/");
  await expect(ide.runStatus).toHaveText("9 passed");

  await test.step("a template makes an aggregate view whose case passes", async () => {
    await ide.button("New view").click();
    await dialog.getByLabel("Name").fill("user spend");
    await expect(dialog).toContainText("There is a view called user_spend already.");
    await expectAccessible(page);
    await ide.submit({ Name: "weekly" }, "Create");
    await expect(page.getByRole("textbox", { name: "features/weekly.py" })).toBeFocused();
    await expect(ide.cell("Result", 1, 3)).toHaveText("111");
    await expect(ide.runStatus).toHaveText("10 passed");
  });

  await test.step("SQL in an f-string is coloured as code", async () => {
    await keyboard.press("ControlOrMeta+End");
    const colours = (...texts) =>
      Promise.all(texts.map((text) => word(text).evaluate((element) => getComputedStyle(element).color)));
    const [python, sql, text, field] = await colours("return", "SELECT", "'paid'", "{orders}");
    expect(sql).toBe(python);
    expect(new Set([sql, text, field]).size).toBe(3);
  });

  await test.step("a column of the case's mock is completed inside the SQL", async () => {
    await ide.replace("status = 'paid'", "am");
    await keyboard.type("o");
    await expect(suggestions.first()).toHaveText(/^amount.*Float64/);
    await keyboard.press("Tab");
    await keyboard.insertText(" > 5");
    // 100 + 10 + 50: the 1 is now left out, and the refund is not.
    await expect(ide.cell("Result", 1, 3)).toHaveText("111 → 160");
  });

  await test.step("a name of the project is completed with its import, and leads to its definition", async () => {
    await ide.replace("orders],", "],");
    await keyboard.press("ArrowLeft");
    await keyboard.press("ArrowLeft");
    await keyboard.type("transact");
    await expect(suggestions.first()).toHaveText(/^transactions.*sources/);
    await keyboard.press("Enter");
    await keyboard.press("F12");
    await expect(page.getByRole("textbox", { name: "sources.py" })).toBeFocused();
    await expect(page.locator(".active-line-number")).toHaveText("8");
  });

  await test.step("Tecton's API has completion, signatures and hover", async () => {
    await word("HiveConfig").hover();
    await expect(page.locator(".monaco-hover:not(.hidden)").first()).toContainText("data_delay");
    await keyboard.press("ControlOrMeta+End");
    await keyboard.type("Aggregate");
    await expect(suggestions.first()).toHaveText(/^Aggregate.*tecton/);
    await keyboard.press("Tab");
    await keyboard.type('("su');
    await expect(suggestions.first()).toHaveText(/^sum/);
    await keyboard.press("Tab");
    await keyboard.type('", timedelta(1), Field');
    await expect(page.locator(".parameter-hints-widget .parameter.active")).toHaveText("input_column: Field");
    await keyboard.press("Escape");
    await keyboard.press("ControlOrMeta+/");
    await expect(ide.code).toContainText('# Aggregate("sum", timedelta(1), Field');
  });

  await test.step("tabs switch and close, and Run above a view leads to the case that fails", async () => {
    await expect(tabs).toHaveText(["user_spend.py", "weekly.py", "sources.py"]);
    await tabs.last().press("Delete");
    await expect(tabs).toHaveText(["user_spend.py", "weekly.py"]);
    await ide.item("Views", "midnight").click();
    await expect(lenses).toHaveText(/Run 3 cases.*3 passed/);
    await ide.tab("weekly.py").click();
    await expect(lenses).toHaveText(/Run 1 case.*1 failed/);
    await lenses.getByText("Run 1 case").click();
    await expect(page.getByRole("heading", { name: "weekly / first" })).toBeVisible();
  });

  await test.step("search leads to a line, and Run above a test runs that one", async () => {
    await keyboard.press("ControlOrMeta+Shift+f");
    await page.getByRole("textbox", { name: "Search the files" }).fill("def test_declined");
    await expect(page.getByRole("status", { name: "Search status" })).toHaveText("Found in 1 file.");
    await page.getByRole("treeitem", { name: /^line 12/ }).click();
    await lenses.first().getByText("Run").click();
    await expect(page.getByRole("status", { name: "Test results" })).toHaveText("1 passed, 0 failed, 0 skipped");
    await expect(lenses.first()).toContainText("1 passed");
    await expectAccessible(page);
    await ide.button("Close the search").click();
  });

  await test.step("the palette opens things and runs commands, and files are made, renamed and deleted", async () => {
    await ide.command("user_credit / ttl");
    await expect(page.getByRole("heading", { name: "user_credit / ttl" })).toBeVisible();
    await keyboard.press("ControlOrMeta+k");
    await expect(page.getByRole("option", { name: "Open a folder, zip or example…" })).toBeVisible();
    await expectAccessible(page);
    await keyboard.type("spend");
    await expect(page.getByRole("option").first()).toHaveAttribute("aria-selected", "true");
    await expect(page.getByRole("option").first()).toBeInViewport();
    await keyboard.press("Escape");
    const download = page.waitForEvent("download");
    await ide.command("download");
    expect((await download).suggestedFilename()).toBe("fraud-detection.zip");

    await ide.command("new file");
    await ide.submit({ Path: "notes/a.md" }, "Create");
    await ide.item("Files", "notes").hover();
    await ide.button("Actions for notes").click();
    await ide.choose("Rename");
    await expect(dialog.getByLabel("Path")).toHaveValue("notes");
    await keyboard.press("Escape");
    await ide.item("Files", "a.md").press("F2");
    await expectAccessible(page);
    await ide.submit({ Path: "notes/b.md" }, "Rename");
    await expect(ide.tab("b.md")).toHaveAttribute("aria-selected", "true");
    await ide.command("delete this file");
    await ide.submit({}, "Delete");
    await expect(ide.item("Files", "notes")).toBeHidden();
    await expect(ide.tab("b.md")).toBeHidden();
  });
});
