import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible } from "../accessibility";
import { expect, Ide, test } from "./ide";

test.beforeEach(({ ide }) => ide.withholdKernel());

test("unsaved work survives a reload, and can be discarded", async ({ ide, page }) => {
  await page.goto("/");
  await ide.item("Views", "ttl").click();
  await ide.replace("days=2", "days=5");
  await ide.enter(ide.cell("reports", 1, 2), "701");

  await page.reload();
  await expect(ide.saveStatus).toHaveText("2 unsaved files");
  await expect(ide.code).toContainText("days=5");
  await expect(ide.cell("reports", 1, 2)).toHaveText("701");

  await ide.button("fraud-detection").click();
  await ide.choose("Discard unsaved changes");
  await ide.submit({}, "Discard");
  await expect(ide.code).toContainText("days=2");
  await expect(ide.cell("reports", 1, 2)).toHaveText("690");
});

test("a failed save and a stale save each say so and lose nothing", async ({ ide, page, context, server }) => {
  await page.goto("/");
  await ide.replace("days=7", "days=6");
  await server.stop();
  await ide.button("Save").click();
  await expect(page.getByText("Not saved, and nothing is lost")).toBeVisible();
  await server.start();
  await ide.button("Save").click();
  await expect(ide.saveStatus).toHaveText("Saved as revision 1");
  await expect(page.getByText("Not saved")).toBeHidden();
  const url = page.url();

  await ide.replace("days=6", "days=5");
  const other = new Ide(await context.newPage());
  await other.page.goto(url);
  await other.replace("days=6", "days=4");
  await other.button("Save").click();
  await expect(other.saveStatus).toHaveText("Saved as revision 2");
  await other.page.close();

  await ide.button("Save").click();
  await expect(page.getByText("features/user_spend.py changed elsewhere too")).toBeVisible();
  await expect(ide.code).toContainText("days=5");
  await ide.button("Compare and choose…").click();
  const conflict = page.getByRole("group", { name: "features/user_spend.py" });
  await expect(conflict).toContainText(/Their change.*days=4.*Your change.*days=5/);
  await expect(page.getByRole("dialog").getByRole("button", { name: "Save" })).toBeDisabled();
  await expectAccessible(page);
  await conflict.getByLabel("Keep mine").check();
  await ide.submit({}, "Save");
  await expect(ide.saveStatus).toHaveText("Saved as revision 3");

  await page.goto(`${url}/r/2`);
  await expect(ide.code).toContainText("days=4");
  await page.getByRole("link", { name: "Open the latest" }).click();
  await expect(ide.code).toContainText("days=5");
});

test("a link to no project says so", async ({ page }) => {
  await page.goto("/p/nothing");
  await expect(page.getByText("This project cannot be opened")).toBeVisible();
});

test("files are made, renamed and deleted in a served folder when it is saved", async ({
  ide,
  page,
  folder,
  serveFolder,
}) => {
  writeFileSync(join(folder, "old.py"), "kept = 1\n");
  writeFileSync(join(folder, "junk.txt"), "");
  await page.goto((await serveFolder(folder)).url);
  await expect(ide.code).toContainText("kept = 1");

  await ide.item("Files", "old.py").press("F2");
  await page.getByLabel("Path").fill("junk.txt");
  await expect(page.getByText("junk.txt exists already")).toBeVisible();
  await ide.submit({ Path: "lib/new.py" }, "Rename");
  await ide.item("Files", "junk.txt").click({ button: "right" });
  await ide.choose("Delete");
  await ide.submit({}, "Delete");
  await ide.button("New file").click();
  await ide.submit({ Path: "notes.md" }, "Create");
  await expect(page.getByRole("textbox", { name: "notes.md" })).toBeFocused();
  await page.keyboard.type("hello");
  await page.keyboard.press("ControlOrMeta+s");

  await expect(ide.saveStatus).toHaveText("Saved on disk");
  const read = (path: string) => readFileSync(join(folder, path), "utf8");
  expect([read("lib/new.py"), read("notes.md")]).toEqual(["kept = 1\n", "hello"]);
  expect(() => read("old.py")).toThrow("ENOENT");
  expect(() => read("junk.txt")).toThrow("ENOENT");
});
