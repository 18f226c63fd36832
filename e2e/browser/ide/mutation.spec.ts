import { expectAccessible } from "../accessibility";
import { expect, test } from "./ide";

test("a survivor is shown on its line, and offered rows bring the view to a full score", async ({ ide, page }) => {
  const scored = (view) =>
    page.getByRole("tree", { name: "Mutated views" }).getByRole("treeitem", { name: new RegExp(`^${view},`) });
  const mistakes = page.getByRole("region", { name: "Mistakes" });
  const survivors = mistakes.getByRole("listitem").filter({ has: page.getByRole("img", { name: "survived" }) });
  const notes = page.locator(".monaco-editor").getByText(/^Survived: /);
  const dialog = page.getByRole("dialog", { name: "A case for user_credit" });
  await page.goto("/");
  await expect(ide.verdict).toHaveText("Passed");
  await ide.settled();
  await ide.tab("Mutation").click();

  await test.step("a run can be stopped", async () => {
    await ide.button("Mutate all").focus();
    await page.keyboard.press("Enter");
    await page.keyboard.press("Enter");
    await expect(ide.button("Mutate all")).toBeFocused();
    await expect(scored("user_velocity")).toHaveAccessibleName(/not mutated yet/);
  });

  await test.step("the survivors are listed, and stand under their lines", async () => {
    await scored("user_credit").click();
    await ide.button("Mutate this view").click();
    await expect(scored("user_credit")).toHaveAccessibleName("user_credit, 57%, 4 of 7 caught");
    await expect(survivors).toContainText(["the key user_id is ignored", "<= in place of <", "621 in place of 620"]);
    await survivors.getByRole("button", { name: "is ignored" }).click();
    await expect(notes).toHaveCount(3);
    await expectAccessible(page);
  });

  await test.step("the button on the line adds rows that catch it, once they have been seen", async () => {
    await notes.filter({ hasText: "is ignored" }).locator("..").getByText("Catch it").click();
    await expect(dialog.getByRole("region", { name: "Inputs" }).getByRole("row")).toContainText(["score", "u1"]);
    await expect(dialog.getByRole("region", { name: "Output" })).toBeFocused();
    await ide.button("Add and accept the output").click();
    await expect(scored("user_credit")).toHaveAccessibleName("user_credit, 71%, 5 of 7 caught");
    await expect(ide.item("Views", "catches_key")).toHaveAccessibleName(/passed/);
  });

  await test.step("a suggested case counts only when its output is accepted", async () => {
    await ide.button("Suggest a case").click();
    await expect(dialog.getByRole("region", { name: "Output" })).toContainText("an unknown user_id");
    await dialog.getByLabel("Name").fill("ttl");
    await expect(dialog).toContainText("exists already");
    await expectAccessible(page);
    await ide.submit({ Name: "edges" }, "Add the rows only");
    await expect(mistakes).toContainText("Left out: edges");
    await expect(page.getByRole("status", { name: "Mutation" })).toHaveAttribute("aria-busy", "false");
    await ide.button("Accept").click();
    await expect(mistakes).toContainText("The cases changed since this run.");
    await ide.button("Mutate this view").click();
    await expect(scored("user_credit")).toHaveAccessibleName("user_credit, 100%, 7 of 7 caught");
    await expect(notes).toHaveCount(0);
  });
});
