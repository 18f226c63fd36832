import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Locator, Page, Request } from "@playwright/test";
import { ASSETS } from "@/lib/kernel/assets";
import { test as base, expect } from "../fixtures";

/** The IDE as a user works it: by what things are called, with the mouse and the keyboard. */
export class Ide {
  constructor(readonly page: Page) {}

  get saveStatus() {
    return this.page.getByRole("status", { name: "Save status" });
  }

  get runStatus() {
    return this.page.getByRole("status", { name: "Run status" });
  }

  get verdict() {
    return this.page.getByRole("status", { name: "Verdict" });
  }

  get code() {
    return this.page.locator(".monaco-editor .view-lines");
  }

  get problems() {
    return this.page.getByRole("tabpanel", { name: "Problems" }).getByRole("listitem");
  }

  button(name: string) {
    return this.page.getByRole("button", { name, exact: true });
  }

  tab(name: string) {
    return this.page.getByRole("tab", { name });
  }

  grid(name: string) {
    return this.page.getByRole("grid", { name, exact: true });
  }

  /** Rows and columns count from 1, as they do on screen. */
  cell(grid: string, row: number, column: number) {
    return this.row(grid, row)
      .getByRole("gridcell")
      .nth(column - 1);
  }

  row(grid: string, row: number) {
    return this.grid(grid).locator(`[aria-rowindex="${row + 1}"]`);
  }

  item(tree: "Views" | "Files", name: string) {
    return this.page.getByRole("tree", { name: tree }).getByRole("treeitem", { name: new RegExp(`^${name}(,|$)`) });
  }

  /** Resolves when Python's snapshot has been downloaded, some seconds after a first visit's first result. */
  snapshotCached(): Promise<unknown> {
    const predicate = (request: Request) => request.url().endsWith(ASSETS.browserSnapshot);
    return this.page.waitForEvent("requestfinished", { predicate, timeout: 120_000 });
  }

  /** Leaves the kernel starting for ever, as on a slow network. A test that runs nothing is seconds quicker for it. */
  async withholdKernel() {
    await this.page.context().route("**/runtime/relay.js", () => {});
  }

  /** Waits until every result is of the files as they are now. */
  async settled() {
    await expect(this.runStatus).toHaveAttribute("aria-busy", "false");
  }

  /** Types over the first occurrence of some text in the open file. */
  async replace(text: string, replacement: string) {
    const { keyboard } = this.page;
    await this.page.getByRole("region", { name: "Code" }).getByRole("textbox").first().focus();
    await keyboard.press("ControlOrMeta+Home");
    await keyboard.press("ControlOrMeta+f");
    await keyboard.insertText(text);
    await expect(this.page.locator(".find-widget .matchesCount")).toHaveText(/^1 of/);
    await keyboard.press("Escape");
    await keyboard.insertText(replacement);
  }

  async enter(cell: Locator, text: string) {
    await cell.click();
    await this.page.keyboard.type(text);
    await this.page.keyboard.press("Enter");
  }

  /** Takes the palette's best match. */
  async command(query: string) {
    await this.page.keyboard.press("ControlOrMeta+k");
    await expect(this.page.getByRole("combobox", { name: "Command" })).toBeFocused();
    await this.page.keyboard.insertText(query);
    await this.page.keyboard.press("Enter");
  }

  async choose(item: string) {
    await this.page.getByRole("menuitem", { name: item }).click();
  }

  async submit(fields: Record<string, string>, action: string) {
    const dialog = this.page.getByRole("dialog");
    for (const [label, value] of Object.entries(fields)) await dialog.getByLabel(label).fill(value);
    await dialog.getByRole("button", { name: action, exact: true }).click();
  }
}

export const test = base.extend<{ ide: Ide; folder: string }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  folder: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), "viewproof-project-"));
    await use(folder);
    rmSync(folder, { recursive: true });
  },

  ide: async ({ page }, use) => {
    const crashes: string[] = [];
    page.on("pageerror", (error) => crashes.push(error.stack ?? error.message));
    await use(new Ide(page));
    expect(crashes, "uncaught errors in the page").toEqual([]);
  },
});

export { expect };
