import type { Page } from "@playwright/test";
import { Account } from "../account";
import { HOSTILE_LINE } from "../hostile-text";
import { expectAccessible } from "./accessibility";
import { expect, Ide, test } from "./ide/ide";

const VIEW = "@batch_feature_view()\ndef user_spend():\n    days = 7\n\n    scale = 1\n";

async function fill(page: Page, fields: Record<string, string>, action: string) {
  for (const [label, value] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(value);
  await page.getByRole("button", { name: action, exact: true }).click();
}

const rows = (page: Page, list: string) => page.getByRole("list", { name: list }).getByRole("listitem");

test.use({ signedIn: false });

test("a newcomer joins a team, finds a project, merges, restores, and is removed", async ({ page, pageOf, server }) => {
  const team = (await server.call("/api/teams", { name: HOSTILE_LINE })).body;
  const files = [{ path: "views.py", content: VIEW }];
  const project = (await server.call("/api/projects", { name: "Fraud", files, teamId: team.id })).body;
  const { email, password } = new Account(server);
  const guest = await pageOf("signed out");
  const ide = new Ide(guest);
  await ide.withholdKernel();

  await test.step("the printed link signs in the owner, and leaves the address bar", async () => {
    await new Ide(page).withholdKernel();
    await page.goto(server.link);
    await expect(page.getByRole("button", { name: "Signed in as Owner" })).toBeVisible();
    expect(page.url()).toBe(`${server.url}/`);
  });

  await test.step("someone in two teams chooses one for a new project", async () => {
    const owner = new Ide(page);
    await owner.button("Save").click();
    await page.getByRole("dialog").getByLabel("Team").selectOption(team.id);
    await owner.submit({ Name: HOSTILE_LINE }, "Save");
    await expect(owner.saveStatus).toHaveText("Saved as revision 1");
  });

  await test.step("an invitation works once", async () => {
    await page.goto(`/teams/${team.id}`);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(HOSTILE_LINE);
    await fill(page, { "Whom it is for": "Data science" }, "Make a link");
    const link = await page.getByLabel("Invitation link").inputValue();
    await expect(rows(page, "Invitations")).toHaveText([/Data science, as editor.*in 7 days/]);
    await expectAccessible(page);

    await guest.goto(link);
    await expectAccessible(guest);
    await fill(guest, { Name: "Newcomer", Email: email, Password: password }, "Make an account");
    await expect(rows(guest, "Projects")).toContainText([HOSTILE_LINE, "Fraud"]);
    await page.goto(link);
    await expect(page.getByText("This link no longer works")).toBeVisible();
  });

  await test.step("projects are found by tag and by view", async () => {
    await ide.button("Actions for Fraud").click();
    await ide.choose("Rename or tag");
    await ide.submit({ Tags: "long ".repeat(10) }, "Save");
    await expect(guest.getByRole("dialog")).toContainText(/tags: A tag has at most 40 characters\.Cancel/);
    await ide.submit({ Tags: "High risk, cards" }, "Save");
    await ide.button("high risk").click();
    await expect(rows(guest, "Projects")).toHaveText([/^Fraud.*user_spend/]);
    await expectAccessible(guest);
    await guest.getByRole("searchbox").fill("view:clicks");
    await expect(guest.getByText("No project matches")).toBeVisible();

    await guest.route("**/api/projects?*", (route) => route.abort(), { times: 1 });
    await guest.getByRole("searchbox").fill("Fraud");
    await ide.button("Try again").click();
    await expect(rows(guest, "Projects")).toHaveText([/^Fraud/]);
  });

  await test.step("signing in leads back to the page that asked for it", async () => {
    await guest.evaluate(async () => (await caches.open("offline")).add("/projects"));
    await ide.button("Signed in as Newcomer").click();
    await ide.choose("Sign out");
    await guest.waitForURL("**/sign-in");
    expect(await guest.evaluate(() => caches.keys())).toEqual([]);
    await guest.goto(server.url + project.url);
    await fill(guest, { Email: email, Password: "not the password" }, "Sign in");
    await expect(guest.getByText("the password is wrong")).toBeVisible();
    await expectAccessible(guest);
    await fill(guest, { Password: password }, "Sign in");
    await expect(ide.saveStatus).toHaveText("Saved as revision 1");
  });

  await test.step("changes to different lines of one file can both be kept", async () => {
    await ide.replace("days = 7", "days = 3");
    const write = [{ path: "views.py", content: VIEW.replace("scale = 1", "scale = 2") }];
    await server.call(`/api/projects/${project.id}/revisions`, { base: 1, write, message: HOSTILE_LINE });
    await ide.button("Save").click();
    await ide.button("Compare and choose…").click();
    await guest.getByLabel("Keep both changes").check();
    await ide.submit({}, "Save");
    await expect(ide.saveStatus).toHaveText("Saved as revision 3");
    await expect(ide.code).toContainText(/days\s=\s3.*scale\s=\s2/);
  });

  await test.step("work outlives the end of a session", async () => {
    await ide.replace("days = 3", "days = 4");
    await guest.context().clearCookies();
    await ide.button("Save").click();
    await ide.button("Sign in").click();
    await fill(guest, { Email: email, Password: password }, "Sign in");
    await expect(ide.code).toContainText(/days\s=\s4/);
  });

  await test.step("any two revisions can be compared, and one restored", async () => {
    await ide.button("Fraud").click();
    await ide.choose("History");
    const revisions = guest.getByRole("navigation", { name: "Revisions" }).getByRole("listitem");
    const added = guest.locator('[data-kind="added"] code');
    await expect(revisions).toContainText(["Change views.py", HOSTILE_LINE, "Revision 1"]);
    await expect(added).toHaveText(["days = 3"]);
    await guest.getByLabel("From").selectOption("1");
    await expect(added).toHaveText(["days = 3", "scale = 2"]);
    await expectAccessible(guest);
    await revisions.last().click();
    await ide.button("Restore…").click();
    await ide.submit({}, "Restore");
    await expect(revisions.first()).toContainText("Restore revision 1");
    await expect(added).toHaveText(["days = 7", "scale = 1"]);
  });

  await test.step("a token works until it is revoked", async () => {
    await guest.getByRole("link", { name: "Account" }).click();
    await fill(guest, { "What it is for": "CI" }, "Make a token");
    const robot = new Account(server, await guest.getByLabel("New token").inputValue());
    expect((await robot.call("/api/account")).body.email).toBe(email);
    await expectAccessible(guest);
    await ide.button("Revoke CI").click();
    await ide.submit({}, "Revoke");
    await expect(rows(guest, "API tokens")).toHaveCount(0);
    expect((await robot.call("/api/account")).status).toBe(401);
  });

  await test.step("an owner changes a role and removes a member, and the trail says so", async () => {
    await page.goto(`/teams/${team.id}`);
    await page.getByLabel("Role of Newcomer").selectOption("viewer");
    await expect(rows(page, "Audit trail").first()).toContainText("changed Newcomer from editor to viewer");
    await page.getByRole("button", { name: "Remove Newcomer" }).click();
    await new Ide(page).submit({}, "Remove");
    await expect(rows(page, "Members")).toHaveCount(1);
    await guest.getByRole("link", { name: "Projects" }).click();
    await expect(guest.getByText("No projects yet")).toBeVisible();
  });

  await test.step("markup that found its way into a page could still run no script", async () => {
    const blocked = await page.evaluate(
      () =>
        new Promise((resolve) => {
          addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
          Object.assign(window, { resolve });
          document.body.insertAdjacentHTML("beforeend", `<img src="data:," onerror="resolve('it ran')">`);
        }),
    );
    expect(blocked).toBe("script-src-attr");
  });
});
