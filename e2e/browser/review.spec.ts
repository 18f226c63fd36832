import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, viewproof } from "../command";
import { HOSTILE_LINE } from "../hostile-text";
import { expectAccessible } from "./accessibility";
import { expect, Ide, test } from "./ide/ide";

const VIEW = "features/user_spend.py";
const CASE = "cases/user_spend/last_seven_days.case.yaml";
const DELETED = "cases/user_spend/midnight.case.yaml";
const FILES = ["repo.yaml", "entities.py", "sources.py", "features/user_credit.py", VIEW, CASE, DELETED];
const HOSTILE = `${HOSTILE_LINE} **Why** [none](javascript:alert(1))?`;

test("a change is pushed, rejected, mended and accepted, and the acceptance lapses", async ({
  server,
  pageOf,
  folder,
}) => {
  const teamId = (await server.call("/api/teams", { name: "Risk" })).body.id;
  await server.call(`/api/teams/${teamId}`, { requiresReview: true }, { method: "PATCH" });
  const author = await server.addAccount("editor", { teamId });
  const env = { VIEWPROOF_TOKEN: (await author.withToken()).token, VIEWPROOF_PROJECT: "", VIEWPROOF_BRANCH: "" };
  const run = (command: string, ...options: string[]) => viewproof([command, folder, ...options], { env });
  const edit = (path: string, from: string, to: string) =>
    writeFileSync(join(folder, path), readFileSync(join(folder, path), "utf8").replace(from, to));

  const page = await pageOf(await server.addAccount("reviewer", { teamId }));
  const crashes: Error[] = [];
  page.on("pageerror", (error) => crashes.push(error));
  const review = new Ide(page);
  const { keyboard } = page;
  const row = (name: string) => page.getByRole("row", { name });
  const thread = page.getByRole("article", { name: "Thread on expected, row 1, user_spend__total" });

  const authors = new Ide(await pageOf(author));
  await authors.withholdKernel();

  await test.step("the author pushes a change", async () => {
    for (const path of FILES) cpSync(join(ROOT, "examples/fraud-detection", path), join(folder, path));
    await run("push", "--project", server.url);
    edit(VIEW, "days=7", "days=1");
    edit(CASE, "110,  2]", "null, 0]");
    edit(CASE, "expected:", "compare: {absolute: 0.5}\nexpected:");
    rmSync(join(folder, DELETED));
    expect((await run("push", "--title", "Shorten the window")).lastLine).toBe("0 of 2 changed cases accepted");
  });

  await test.step("the reviewer finds it in the inbox, and sees what it changes", async () => {
    await page.goto(`${server.url}/inbox`);
    await expect(page.getByRole("list", { name: "Inbox" })).toContainText("2 cases to review");
    await expectAccessible(page);
    await page.getByRole("link", { name: "Shorten the window" }).click();
    await expect(row("last_seven_days")).toContainText("Its absolute tolerance grew from 0 to 0.5.");
    await expect(row("midnight")).toContainText("deleted");
    await expect(row("user_spend new version")).toContainText("features");
    await expect(row("user_credit")).toContainText("no case");

    // No window of one day holds two rows, so nothing tells a sum from a maximum any more.
    await review.button("Score").click();
    await expect(page.getByRole("status", { name: "Scoring" })).toHaveText("Scored in your browser");
    const scores = page.getByRole("region", { name: "Mutation score" }).getByRole("row");
    await expect(scores).toHaveText([/^View/, /^user_spend\d+%.* down \d+/]);
    await scores.getByText("that no case catches").click();
    await expect(scores.getByRole("listitem").filter({ hasText: /total.*max/ })).toBeVisible();
    await expectAccessible(page);

    await keyboard.press("j");
    await expect(review.cell("expected", 1, 3)).toHaveText("110 → NULL");
    await expect(page.getByRole("region", { name: `Changes to ${VIEW}` })).toContainText("window = timedelta(days=1)");
    await expect(page.getByRole("status", { name: "Result" })).toHaveText("Passed");
    await expect(page.getByText("The author claims that it passed")).toBeVisible();
    await expect(page.getByRole("status", { name: "Explanation" })).toContainText("user_spend__total of user_id ana");
    await review.cell("expected", 2, 3).click();
    await expect(page.getByRole("status", { name: "Explanation" })).toContainText("42.5");
  });

  await test.step("they comment on a cell, a row and a line, and reject", async () => {
    const send = async (text: string) => {
      await page.getByRole("textbox", { name: "Comment on" }).fill(text);
      await keyboard.press("ControlOrMeta+Enter");
      await expect(page.getByRole("textbox")).toBeHidden();
    };
    await keyboard.press("ArrowUp");
    await keyboard.press("c");
    await send(HOSTILE);
    await expect(thread).toContainText(HOSTILE);
    await expect(thread.locator("img, a")).toHaveCount(0);
    await keyboard.press("ArrowDown");
    await keyboard.press("Shift+C");
    await send("This row is right.");
    await review.button("Comment on line 12").first().press("Enter");
    await send("Three days, please.");
    await expect(page.getByRole("article", { name: "Thread on line 12" })).toContainText("Three days");
    await keyboard.press("r");
    await expect(review.verdict).toHaveText("rejected by The reviewer");
    await expectAccessible(page);
  });

  await test.step("the author replies, cannot accept, and mends it", async () => {
    await authors.page.goto(page.url());
    await expect(authors.page.getByText("someone else must accept it")).toBeVisible();
    await authors.button("Reply").first().click();
    await authors.page.getByRole("textbox", { name: "Your reply" }).fill("It will be 10.");
    await authors.button("Send").click();
    await expect(authors.page.getByRole("article").first()).toContainText("It will be 10.");

    edit(VIEW, "days=1", "days=3");
    edit(CASE, "null, 0]  # 100 + 10", "10,   1]");
    edit(CASE, "compare: {absolute: 0.5}\n", "");
    expect((await run("push", "--no-run")).stdout).toContain("changed since The reviewer rejected it");
  });

  await test.step("a verdict on what was replaced is refused, and one on the mended case counts", async () => {
    await keyboard.press("a");
    await expect(page.getByText("The case has changed since you looked at it.")).toBeVisible();
    await review.button("Show the latest").click();
    await expect(review.cell("expected", 1, 3)).toHaveText("110 → 10");
    await expect(page.getByRole("status", { name: "Result" })).toHaveText("Passed");
    await expect(thread).toContainText("outdated");
    await expect(thread).toContainText("It will be 10.");
    await thread.getByRole("button", { name: "Resolve" }).click();
    await keyboard.press("a");
    await expect(review.verdict).toHaveText("accepted by The reviewer");
    await keyboard.press("j");
    await expect(page.getByText("This case is deleted.")).toBeVisible();
    await keyboard.press("a");
    await expect(page.getByRole("status", { name: "Progress" })).toHaveText("2 of 2 accepted");
    expect(await run("status")).toMatchObject({ status: 0, lastLine: "2 of 2 changed cases accepted" });
  });

  await test.step("another change makes the acceptance lapse", async () => {
    edit(VIEW, "days=3", "days=4");
    await run("push", "--no-run");
    const { status, stdout } = await run("status");
    expect(stdout).toContain("1 passed, 0 failed");
    expect(stdout).toContain(`${CASE} (changed): acceptance lapsed`);
    expect(status).toBe(1);

    await keyboard.press("k");
    await page.evaluate(() => dispatchEvent(new Event("focus")));
    await review.button("Show the latest").click();
    await expect(review.verdict).toHaveText("acceptance lapsed: changed since The reviewer accepted it");
    await keyboard.press("a");
    await expect(review.verdict).toHaveText("accepted by The reviewer");
  });

  await test.step("completing it is in the audit trail", async () => {
    await keyboard.press("k");
    await review.button("Complete").click();
    await review.submit({}, "Complete");
    const trail = page.getByRole("list", { name: "Audit trail" });
    await expect(trail).toContainText("The reviewer made revision 4 the accepted one");
    await expect(trail).toContainText(`The reviewer rejected ${CASE} at revision 2`);
  });

  await test.step("the IDE asks for the next review", async () => {
    await authors.page.goto(page.url().replace(/\/reviews.*/, ""));
    await authors.replace("days=4", "days=5");
    await authors.button("Request review").click();
    await authors.submit({ Title: "Five days" }, "Request review");
    await expect(authors.page.getByRole("heading", { name: "Five days #2" })).toBeVisible();
    await authors.page.getByRole("link", { name: "Reviews" }).click();
    await expect(authors.page.getByRole("list", { name: "Reviews" })).toContainText(
      /Five days.*open.*Shorten.*completed/,
    );
    await expectAccessible(authors.page);
  });
  expect(crashes).toEqual([]);
});
