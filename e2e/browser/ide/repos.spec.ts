import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expectAccessible } from "../accessibility";
import { expect, test } from "./ide";

const DOUBLE = "def double(rows):\n    return rows.selectExpr('n * 2 AS n')\n";
const CASE = `format: 1
method: function
function: maths.double
inputs:
  rows: {columns: {n: Int64}, rows: [[21]]}
expected: {columns: {n: Int64}, rows: [[42]]}
`;

function write(folder: string, files: Record<string, string>) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

test("a folder and a zip open as drafts, and a project downloads with its unsaved work", async ({
  ide,
  page,
  folder,
}) => {
  write(folder, {
    "mono/README.md": "",
    "mono/shop/.tecton": "",
    "mono/shop/.gitignore": "secrets.txt",
    "mono/shop/secrets.txt": "",
    "mono/shop/what?.txt": "",
    "mono/shop/maths.py": DOUBLE,
    "mono/shop/double.case.yaml": CASE,
  });
  const writes: string[] = [];
  page.on("request", (request) => request.method() !== "GET" && writes.push(request.url()));

  async function choose(project: string, button: string, path: string) {
    await ide.button(project).click();
    await ide.choose("Open a folder, zip or example");
    const choosing = page.waitForEvent("filechooser");
    await ide.button(button).click();
    await (await choosing).setFiles(path);
  }

  await test.step("the feature repository inside a folder runs, and nothing is uploaded", async () => {
    await page.goto("/examples/glue-job");
    await choose("glue-job", "Choose a folder", join(folder, "mono"));
    await ide.button("shop").click();
    await expect(ide.saveStatus).toHaveText("In this browser only");
    await expect(ide.verdict).toHaveText("Passed");
    await expect(ide.problems).toHaveText([/what\?\.txt/]);
    expect(writes).toEqual([]);
  });

  const zip = join(folder, "shop.zip");
  await test.step("the download holds the files as they are now", async () => {
    await ide.withholdKernel();
    await ide.replace("n * 2", "n * 3");
    await ide.button("shop").click();
    const downloading = page.waitForEvent("download");
    await ide.choose("Download as a zip");
    const download = await downloading;
    expect(download.suggestedFilename()).toBe("shop.zip");
    await download.saveAs(zip);
    const files = unzipSync(readFileSync(zip));
    expect(Object.keys(files)).toEqual(["shop/.gitignore", "shop/.tecton", "shop/double.case.yaml", "shop/maths.py"]);
    expect(strFromU8(files["shop/maths.py"])).toContain("n * 3");
  });

  await test.step("a file that is no zip is refused, and a zip opens beside the earlier draft", async () => {
    await choose("shop", "Choose a zip", join(folder, "mono/shop/maths.py"));
    await expect(page.getByRole("dialog").getByRole("alert")).toContainText("maths.py is not a zip");
    await expectAccessible(page);
    await page.keyboard.press("Escape");
    await choose("shop", "Choose a zip", zip);
    await expect(ide.saveStatus).toHaveText("In this browser only");
    await expect(ide.code).toContainText("n * 3");

    await ide.button("shop").click();
    await ide.choose("Open a folder, zip or example");
    await page.getByRole("link", { name: /^shop/ }).click();
    await expect(ide.saveStatus).toHaveText("1 unsaved file");
  });
});

test("a served folder is edited in place, follows Git and other editors, and overwrites neither", async ({
  ide,
  page,
  folder,
  serveFolder,
}) => {
  const git = (...words: string[]) =>
    execFileSync("git", ["-c", "user.name=Test", "-c", "user.email=test@example.com", ...words], { cwd: folder });
  const read = (path: string) => readFileSync(join(folder, path), "utf8");
  write(folder, { "maths.py": DOUBLE, "double.case.yaml": CASE });
  git("init", "--quiet");
  git("add", ".");
  git("commit", "--quiet", "--no-gpg-sign", "--message", "Start");
  await page.goto((await serveFolder(folder)).url);
  await expect(ide.verdict).toHaveText("Passed");

  await test.step("a change on disk is shown and run, with the page left alone", async () => {
    write(folder, { "maths.py": DOUBLE.replace("* 2", "* 3"), "added.py": "" });
    await expect(ide.cell("Result", 1, 1)).toHaveText("42 → 63");
    await expect(ide.item("Files", "added.py")).toBeVisible();
    git("checkout", "--quiet", "maths.py");
    rmSync(join(folder, "added.py"));
    await expect(ide.verdict).toHaveText("Passed");
    await expect(ide.item("Files", "added.py")).toBeHidden();
  });

  await test.step("a file changed on both sides is not saved until one is chosen", async () => {
    await ide.replace("* 2", "* 4");
    write(folder, { "maths.py": DOUBLE.replace("* 2", "* 5") });
    await expect(page.getByText("maths.py changed elsewhere too")).toBeVisible();
    await page.keyboard.press("ControlOrMeta+s");
    await expect(ide.cell("Result", 1, 1)).toHaveText("42 → 84");
    expect(read("maths.py")).toContain("* 5");
    await ide.button("Compare and choose…").click();
    await page.getByLabel("Keep mine").check();
    await ide.submit({}, "Save");
    await expect(ide.saveStatus).toHaveText("Saved on disk");
    expect(read("maths.py")).toContain("* 4");
  });
});
