import { expectAccessible } from "../accessibility";
import { expect, test } from "./ide";

test("a grid's edits are written to the case's YAML, and undone one at a time", async ({ ide, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const { keyboard } = page;
  const cell = (row: number, column: number) => ide.cell("transactions", row, column);
  await ide.withholdKernel();
  await page.goto("/");
  await ide.button("YAML").click();

  await test.step("a bad cell is kept, with its reason", async () => {
    await ide.enter(cell(1, 2), "12x");
    await expect(cell(1, 2)).toHaveAttribute("title", /"12x" is not a number/);
    await keyboard.press("ControlOrMeta+z");
    await expect(cell(1, 2)).toHaveText("500");
  });

  await test.step("Escape takes back what was typed", async () => {
    await cell(1, 2).click();
    await keyboard.type("77");
    await expect(ide.code).toContainText("[ana, 77,");
    await keyboard.press("Escape");
    await expect(ide.saveStatus).toHaveText("Example");
  });

  await test.step("NULL, empty text, the word null and NaN are four things", async () => {
    await cell(1, 3).click();
    await keyboard.press("Delete");
    await cell(2, 3).click();
    for (const key of ["x", "Backspace", "Enter"]) await keyboard.press(key);
    await ide.enter(cell(3, 3), '"null"');
    await ide.enter(cell(3, 2), "NaN");
    await expect(cell(1, 3).getByRole("img")).toHaveAccessibleName("NULL");
    await expect(cell(2, 3).getByRole("img")).toHaveAccessibleName("empty text");
    await expect(cell(3, 2).getByRole("img")).toHaveAccessibleName("not a number");
    await expect(cell(3, 3).getByRole("img")).toHaveCount(0);
    await expect(ide.code).toContainText(/500,\s+null,.*100,\s+"",.*NaN,\s+"null",/);
  });

  await test.step("a row is typed at the end, with a note", async () => {
    await cell(7, 1).click();
    for (const text of ["cho", "5", "approved", "2024-03-09"]) {
      await keyboard.type(text);
      await keyboard.press("Tab");
    }
    await ide.enter(cell(7, 5), "her first");
    await expect(ide.code).toContainText("[cho, 5, approved, 2024-03-09] # her first");
  });

  await test.step("copied rows paste past the end, and rows are deleted", async () => {
    await cell(6, 1).click();
    await cell(7, 4).click({ modifiers: ["Shift"] });
    await keyboard.press("ControlOrMeta+c");
    await cell(7, 1).click();
    await keyboard.press("ControlOrMeta+v");
    await expect(ide.tab("transactions")).toHaveAccessibleName("transactions 8");
    await expect(cell(7, 2)).toHaveText("42.5");
    await cell(7, 1).click({ button: "right" });
    await ide.choose("Delete row");
    await expect(cell(7, 1)).toHaveText("cho");
  });

  await test.step("a column is added, changed and deleted", async () => {
    await ide.button("Add column").click();
    await ide.submit({ Name: "fee", Type: "Decimal(10, 2)" }, "Add");
    await expect(ide.code).toContainText('fee: "Decimal(10, 2)"');
    await ide.button("fee Decimal(10, 2)").click();
    await ide.choose("Change name or type");
    await ide.submit({ Name: "cents", Type: "Int64" }, "Change");
    await ide.button("cents Int64").click();
    await ide.choose("Delete column cents");
    await expect(ide.code).toContainText("status: String, timestamp: Timestamp}");
  });

  await test.step("a struct starts with its fields' names, and its values are checked", async () => {
    await ide.button("Add column").click();
    await ide.submit({ Name: "card", Type: "Struct(bin: Int64, tags: Array(String))" }, "Add");
    await cell(1, 5).dblclick();
    const input = page.getByRole("textbox", { name: "card, row 1" });
    await expect(input).toHaveValue("{bin: null, tags: null}");
    await input.fill("{bin: x}");
    await expect(input).toHaveAttribute("aria-invalid", "true");
    await input.fill("{bin: 4, tags: [a, b]}");
    await keyboard.press("Enter");
    await expect(ide.code).toContainText("2024-03-02T12:00:00Z, {bin: 4, tags: [a, b]}]");
  });

  await test.step("the grid follows the YAML, and marks a space that could be missed", async () => {
    // A quote that is typed over a selection brings its closing one.
    await ide.replace("ben", '"ben ');
    await expect(cell(6, 1).getByRole("img")).toHaveAccessibleName("space");
  });
});

test("cells are selected by keyboard, and a series is filled down in three ways", async ({ ide, page }) => {
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const cell = (row: number, column: number) => ide.cell("events", row, column);
  const selected = ide.grid("events").getByRole("gridcell", { selected: true });
  await ide.withholdKernel();
  await page.goto("/");
  await ide.tab("events").click();

  await test.step("arrows move, Shift selects, and Ctrl goes to the edge", async () => {
    await ide.grid("events").focus();
    await press("ArrowDown", "Shift+ArrowDown", "Shift+ArrowRight");
    await expect(selected).toHaveText(["ben", /^2024-03-10/, "cho", /^2024-03-10/]);
    await press("End", "ArrowDown");
    await expect(selected).toHaveText(["has never paid"]);
    await press("ControlOrMeta+Home", "ControlOrMeta+ArrowDown");
    await expect(selected).toHaveText(["cho"]);
    await press("ControlOrMeta+Home");
    await expect(selected).toHaveText(["ana"]);
  });

  await test.step("Ctrl+D goes on from one time by a day", async () => {
    await press("ArrowRight", "Shift+ArrowDown", "Shift+ArrowDown", "ControlOrMeta+d");
    await expect(selected).toHaveText(["2024-03-10T09:00:00Z", "2024-03-11T09:00:00Z", "2024-03-12T09:00:00Z"]);
    await press("ControlOrMeta+z");
    await expect(cell(3, 2)).toHaveText("2024-03-10T09:00:00Z");
    await press("ControlOrMeta+Shift+z");
    await expect(cell(3, 2)).toHaveText("2024-03-12T09:00:00Z");
  });

  await test.step("the handle keeps the step of the selected times, and adds rows", async () => {
    await ide.enter(cell(3, 2), "2024-03-11T15:00:00Z");
    await cell(2, 1).click();
    await cell(3, 2).click({ modifiers: ["Shift"] });
    await page.getByTitle("Drag to fill down").hover();
    await page.mouse.down();
    await cell(4, 2).hover();
    await page.mouse.up();
    await expect(ide.row("events", 4).getByRole("gridcell")).toHaveText(["ben", "2024-03-11T21:00:00Z", ""]);
  });

  await test.step("Continue series adds a number of rows", async () => {
    await ide.button("Edit the selection").click();
    await ide.choose("Continue series");
    await expectAccessible(page);
    await ide.submit({ Rows: "40" }, "Fill");
    await expect(ide.tab("events")).toHaveAccessibleName("events 44");
    await expect(cell(44, 2)).toHaveText("2024-03-21T21:00:00Z");
  });
});

test("the diff shows missing and unexpected rows and columns, and leads to the expected cell", async ({
  ide,
  page,
}) => {
  await page.goto("/");
  await ide.tab("events").click();
  await ide.cell("events", 2, 1).click();
  await page.keyboard.press("Shift+Delete");
  await expect(ide.verdict).toHaveText("1 missing row");
  await expect(ide.row("Result", 2)).toContainText("ben");
  await expect(ide.row("Result", 2).getByRole("rowheader")).toHaveAccessibleName("missing row");
  await ide.button("Undo").click();

  await ide.tab("expected").click();
  await ide.cell("expected", 3, 1).click();
  await page.keyboard.press("Shift+Delete");
  await ide.replace('name="count"', 'name="payments"');
  await expect(ide.verdict).toHaveText("1 unexpected row, 1 missing column, 1 unexpected column");
  await expect(ide.grid("Result").getByRole("columnheader")).toContainText([
    "user_spend__payments + unexpected",
    "user_spend__count − missing",
  ]);

  await ide.tab("events").click();
  await ide.cell("Result", 2, 3).dblclick();
  await expect(ide.grid("expected")).toBeFocused();
  await page.keyboard.type("40");
  await expect(ide.cell("Result", 2, 3)).toHaveText("40 → 42.5");
  await page.keyboard.press("Enter");

  await test.step("it is narrowed to what differs, and the comparison's options change it", async () => {
    const result = ide.grid("Result");
    await ide.button("Show only what differs").click();
    await expect(result.getByRole("gridcell", { name: /^(ana|ben|cho)$/ })).toHaveText(["ben", "cho"]);

    await ide.button("Comparison options").click();
    await page.getByLabel("Check only the expected columns").check();
    await page.getByLabel("Absolute tolerance").fill("-1");
    await expect(page.getByLabel("Absolute tolerance")).toHaveAttribute("aria-invalid", "true");
    // A result that waits for its rerun is dimmed on purpose.
    await ide.settled();
    await expectAccessible(page);
    await page.getByLabel("Absolute tolerance").fill("2.5");
    await expect(ide.verdict).toHaveText("1 unexpected row, 1 missing column");
    await expect(result.getByRole("gridcell", { name: /^(ana|ben|cho)$/ })).toHaveText(["cho"]);
  });
});

test("a new case is made, filled in and accepted", async ({ ide, page }) => {
  const typeRow = async (texts: string[]) => {
    for (const text of texts) {
      await page.keyboard.type(text);
      await page.keyboard.press("Tab");
    }
  };
  await page.goto("/");
  await ide.replace("status = 'approved'", "status = 'approved' AND risk < 0.5");
  await ide.button("New case").click();
  await ide.submit({ Name: "two payments" }, "Create");

  // No definition and no other case names the last column.
  await expect(ide.grid("transactions").getByRole("button")).toHaveText([
    /user_id\s*String/,
    /amount\s*Float64/,
    /status\s*String/,
    /timestamp\s*Timestamp/,
    /risk\s*Float64/,
  ]);
  await expect(ide.grid("transactions")).toBeFocused();
  await expect(page.getByRole("img", { name: "New row" })).toHaveCount(1);
  await expect(ide.verdict).toHaveText("No events yet");
  await expect(ide.problems.filter({ hasText: "two_payments" })).toHaveCount(0);
  await typeRow(["dev", "3", "approved", "2024-05-01 10:00", "0", "dev", "4", "approved", "2024-05-02 10:00", "0.1"]);
  await ide.button("Add an event").click();
  await expect(ide.grid("events")).toBeFocused();
  await typeRow(["dev", "2024-05-03"]);
  await expect(ide.cell("Result", 1, 3)).toHaveText("7");
  await expect(ide.verdict).toHaveText("Not accepted yet");
  await expect(ide.runStatus).toContainText("1 new");

  await ide.button("Accept").click();
  await expect(ide.item("Views", "two_payments")).toHaveAccessibleName("two_payments, passed");
});
