import { expect, test } from "./ide";

test("a window is edited, a cell fails, is accepted and saved, and the URL reopens it after a restart", async ({
  ide,
  page,
  server,
}) => {
  await page.goto("/");
  await expect(ide.cell("transactions", 1, 2)).toHaveText("500");
  await expect(ide.runStatus).toHaveText("9 passed");
  await expect(page).toHaveTitle("fraud-detection · Viewproof");

  // Three days back from 10 March leaves out the 100 of 3 March, and keeps the 10 of 8 March.
  await ide.replace("days=7", "days=3");
  await expect(ide.cell("Result", 1, 3)).toHaveText("110 → 10");
  await expect(ide.cell("Result", 1, 4)).toHaveText("2 → 1");
  await expect(ide.cell("Result", 2, 3)).toHaveText("42.5");
  await expect(ide.item("Views", "last_seven_days")).toHaveAccessibleName("last_seven_days, failed");

  await ide.button("Accept").click();
  await expect(ide.verdict).toHaveText("Passed");
  await ide.button("Undo accept").click();
  await expect(ide.verdict).toHaveText("2 changed cells");
  await ide.button("Accept").click();
  await expect(ide.verdict).toHaveText("Passed");

  await ide.button("Save").click();
  await expect(ide.saveStatus).toHaveText("Saved as revision 1");
  await expect(page).toHaveURL(/\/p\/[\w-]+$/);

  await server.restart();
  await page.goto(page.url());
  await expect(ide.code).toContainText("days=3");
  await ide.tab("expected").click();
  await expect(ide.cell("expected", 1, 3)).toHaveText("10");
  await expect(ide.verdict).toHaveText("Passed");
});

test("Stop ends an endless loop, and the mended code runs", async ({ ide, page }) => {
  await page.goto("/");
  await expect(ide.verdict).toHaveText("Passed");
  // The editor indents the second line by itself.
  await ide.replace("return f", "while True: pass\nreturn f");

  await ide.button("Stop").click();
  await expect(ide.verdict).toHaveText("Stopped");
  await expect(ide.button("Stop")).toBeHidden();

  await ide.replace("while True: pass", "print('mended')");
  await expect(ide.verdict).toHaveText("Passed");
  await ide.tab("Output").click();
  await expect(page.getByRole("tabpanel", { name: "Output" })).toContainText("mended");
  await ide.tab("SQL").click();
  await expect(page.getByRole("tabpanel", { name: "SQL" })).toContainText("'approved'");
  await ide.tab("Steps").click();
  await expect(page.getByRole("tabpanel", { name: "Steps" }).getByRole("listitem").last()).toContainText("3 rows");
});

test("the keyboard alone reaches every pane, and comes back from a dialog", async ({ ide, page }) => {
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await ide.withholdKernel();
  await page.goto("/");
  await expect(ide.code).toBeVisible();

  await press("F6", "ArrowDown", "Enter");
  await expect(page.getByRole("heading", { name: "user_spend / midnight" })).toBeVisible();
  await press("F2");
  await expect(page.getByRole("dialog")).toBeVisible();
  await press("Escape");
  await expect(ide.item("Views", "midnight")).toBeFocused();

  await press("F6", "F6");
  await expect(page.getByRole("textbox", { name: "features/user_spend.py" })).toBeFocused();
  await press("F6", "ArrowRight", "2", "Enter");
  await expect(ide.cell("transactions", 1, 2)).toHaveText("2");
  await press("Shift+F6");
  await expect(page.getByRole("textbox", { name: "features/user_spend.py" })).toBeFocused();
});
