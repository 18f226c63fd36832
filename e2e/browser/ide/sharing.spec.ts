import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expectAccessible } from "../accessibility";
import { expect, Ide, test } from "./ide";

const PHONE = { width: 375, height: 667 };
const NEEDED = [
  ".tecton",
  "cases/user_spend/last_seven_days.case.yaml",
  "entities.py",
  "features/user_spend.py",
  "repo.yaml",
  "sources.py",
];

const carried = (page: Page) => page.getByRole("list", { name: "Files that go with the link" }).getByRole("listitem");
const address = (page: Page) => page.getByRole("textbox", { name: "Link" }).inputValue();

test("a case is shared, run and changed by a stranger, sent back, forked and revoked", async ({
  ide,
  page,
  pageOf,
}) => {
  const visitor = new Ide(await pageOf("signed out"));
  const pane = (name: string) => visitor.page.getByRole("radio", { name }).click();
  await visitor.page.setViewportSize(PHONE);
  await ide.withholdKernel();

  const link = await test.step("the dialog lists the files that the case needs", async () => {
    await page.goto("/");
    await ide.button("Share").click();
    await page.getByRole("radio", { name: "Stored link" }).click();
    await ide.button("Save as a project").click();
    await expect(carried(page)).toHaveText(NEEDED);
    await page.getByLabel("Who").selectOption("Anyone with the link");
    await page.getByLabel("Version").selectOption("Follow the latest");
    await page.getByLabel("Expires").selectOption("In 7 days");
    await ide.button("Create link").click();
    await expect(page.getByRole("list", { name: "Links to this project" })).toContainText(/following.*Anyone.*expires/);
    await expectAccessible(page);
    return address(page);
  });

  await test.step("on a phone, the tables and the code show before anything can run", async () => {
    let resolve = () => {};
    const shown = new Promise<void>((done) => {
      resolve = done;
    });
    await visitor.page.context().route("**/runtime/relay.js", (route) => shown.then(() => route.continue()));
    await visitor.page.goto(link);
    await expect(visitor.cell("transactions", 1, 2)).toHaveText("500");
    await expect(visitor.cell("transactions", 3, 2)).toBeInViewport({ ratio: 1 });
    await pane("Code");
    await expect(visitor.code).toContainText("@batch_feature_view");
    resolve();
    await pane("Case");
    await expect(visitor.verdict).toHaveText("Passed");
    await expect(visitor.button("Fork")).toBeInViewport({ ratio: 1 });
    await expectAccessible(visitor.page);
    await visitor.cell("Result", 1, 3).click();
    await pane("Panels");
    await expect(visitor.page.getByRole("tabpanel", { name: "Explain" })).toContainText("110 = 100 + 10");
    await pane("Case");
  });

  const experiment = await test.step("an experiment runs, and goes into a self-contained link", async () => {
    // With 200 for the 100 of 3 March, the week's total is 200 + 10.
    await visitor.enter(visitor.cell("transactions", 2, 2), "200");
    await expect(visitor.verdict).toHaveText("1 changed cell");
    await visitor.button("Share").click();
    await expect(carried(visitor.page)).toHaveText(NEEDED);
    return address(visitor.page);
  });

  await test.step("a stranger's fork is a draft, with the experiment", async () => {
    await visitor.page.keyboard.press("Escape");
    await visitor.page.setViewportSize({ width: 1280, height: 800 });
    await expect(visitor.cell("Result", 1, 3)).toHaveText("110 → 210");
    await visitor.withholdKernel();
    await visitor.button("Fork").click();
    await visitor.submit({ Name: "mine" }, "Fork");
    await expect(visitor.saveStatus).toHaveText("In this browser only");
    await expect(visitor.cell("transactions", 2, 2)).toHaveText("200");
  });

  await test.step("the original is as it was, and its revoked link says so", async () => {
    await page.goto(link);
    await expect(ide.cell("transactions", 2, 2)).toHaveText("100");
    await page.getByRole("link", { name: "Open the project" }).click();
    await expect(ide.saveStatus).toHaveText("Saved as revision 1");
    await ide.button("Share").click();
    await ide.button("Revoke").click();
    await ide.button("Revoke for good").click();
    await expect(page.getByRole("list", { name: "Links to this project" })).toBeHidden();
    await visitor.page.goto(link);
    await expect(visitor.page.getByText("This link was revoked.")).toBeVisible();
  });

  await test.step("a link of format 1 opens, and so does another that is pasted over it", async () => {
    await page.goto(`/f#${readFileSync("e2e/formats/fragment-1.txt", "utf8").trim()}`);
    await expect(ide.cell("prices", 1, 1)).toHaveText("café");
    await page.goto(experiment);
    await expect(ide.cell("transactions", 2, 2)).toHaveText("200");
  });

  await test.step("saving what was shared forks it, to a project of the member's team", async () => {
    await page.keyboard.press("ControlOrMeta+s");
    await ide.submit({ Name: "theirs" }, "Fork");
    await expect(ide.saveStatus).toHaveText("Saved as revision 1");
    await expect(page).toHaveURL(/\/p\/\w+$/);
    await expect(page).toHaveTitle("theirs · Viewproof");
  });
});

test("a team's link waits for a member, follows the latest, and keeps hostile text as text", async ({
  server,
  pageOf,
}) => {
  const markup = (where: string) => `<img src=x onerror=alert(1)>${where}`;
  // No path may hold an angle bracket.
  const caseName = "&lt;b&gt;' onclick='alert(1) #%2F";
  const casePath = `${caseName}.case.yaml`;
  const files = {
    "echo.py": `def echo(rows):\n    print("${markup("printed")}")\n    raise ValueError("${markup("error")}")\n`,
    [casePath]: [
      "format: 1\nfunction: echo.echo\nmethod: function",
      `description: ${markup("description")}`,
      `inputs:\n  rows:\n    columns: {${markup("column")}: String}`,
      `    rows:\n      - [${markup("cell")}]  # ${markup("note")}\n`,
    ].join("\n"),
  };
  const project = await server.call("/api/projects", {
    name: markup("name"),
    files: Object.entries(files).map(([path, content]) => ({ path, content })),
  });
  const link = await server.call(`/api/projects/${project.body.id}/links`, {
    audience: "team",
    casePath,
    follows: true,
  });
  const member = await server.addAccount("viewer");
  const visitor = new Ide(await pageOf("signed out"));
  const { page } = visitor;
  const alerts: string[] = [];
  page.on("dialog", (dialog) => alerts.push(dialog.message()));

  await visitor.withholdKernel();
  await page.goto(link.body.url);
  await expect(page.getByText("This link is for the members of a team.")).toBeVisible();
  await visitor.button("Sign in").click();
  await page.getByLabel("Email").fill(member.email);
  await page.getByLabel("Password").fill(member.password);
  await visitor.button("Sign in").click();
  await expect(page).toHaveTitle(`${markup("name")} · Viewproof`);
  await page.context().unrouteAll({ behavior: "ignoreErrors" });
  // As a provider of single sign-on sends the member back.
  await page.goto("/s");
  await expect(page).toHaveURL(link.body.url);

  await expect(page.getByRole("region", { name: "Case" }).first()).toContainText(caseName);
  for (const where of ["name", "description", "column", "cell", "note"]) {
    await expect(page.getByText(markup(where)).first()).toBeVisible();
  }
  await expect(visitor.problems).toContainText([`ValueError: ${markup("error")}`]);
  await visitor.tab("Output").click();
  await expect(page.getByRole("tabpanel", { name: "Output" })).toContainText(markup("printed"));

  const write = [{ path: casePath, content: files[casePath].replace(markup("cell"), markup("later")) }];
  await server.call(`/api/projects/${project.body.id}/revisions`, { base: 1, write, remove: [] });
  await page.evaluate(() => dispatchEvent(new Event("focus")));
  await expect(visitor.cell("rows", 1, 1)).toHaveText(markup("later"));
  await visitor.button("Share").click();
  await expect(carried(page)).toHaveText([casePath, "echo.py"]);
  await expect(page.locator("img")).toHaveCount(0);
  expect(alerts).toEqual([]);
});
