import type { Locator } from "@playwright/test";
import { expect, test } from "./ide";

test("by keyboard alone, code and a cell are edited, and the diff is explained, accepted and saved", async ({
  ide,
  page,
}) => {
  const { keyboard } = page;
  async function reach(target: Locator, key: string) {
    const hasFocus = () => target.evaluate((element) => element.contains(document.activeElement));
    for (let presses = 0; presses < 12 && !(await hasFocus()); presses++) await keyboard.press(key);
    expect(await hasFocus(), `${key} leads to ${target}`).toBe(true);
  }

  await page.goto("/");
  await expect(ide.verdict).toHaveText("Passed");

  await reach(page.getByRole("textbox", { name: "features/user_spend.py" }), "F6");
  await ide.replace("days=7", "days=8");
  // Eight days back from 10 March takes in the 500 of 2 March.
  await expect(ide.cell("Result", 1, 3)).toHaveText("110 → 610");

  await reach(ide.grid("transactions"), "F6");
  for (const key of ["ArrowRight", "7", "Enter"]) await keyboard.press(key);
  await expect(ide.cell("Result", 1, 3)).toHaveText("110 → 117");

  await reach(ide.grid("Result"), "F6");
  await expect(ide.cell("Result", 1, 3)).toHaveAttribute("aria-selected", "true");
  await ide.command("explain");
  await expect(page.getByRole("status", { name: "Explanation" })).toContainText("117 = 7 + 100 + 10");
  await expect(ide.grid("Result")).toBeFocused();

  await ide.settled();
  await reach(ide.button("Accept"), "Shift+Tab");
  await keyboard.press("Enter");
  await expect(ide.verdict).toHaveText("Passed");

  await keyboard.press("ControlOrMeta+s");
  await expect(ide.saveStatus).toHaveText("Saved as revision 1");
});
