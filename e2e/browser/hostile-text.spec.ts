import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { HOSTILE_LINE, HOSTILE_PATH } from "../hostile-text";
import { expect, test } from "./ide/ide";

const CODE = "def echo(rows):\n    return rows.selectExpr('concat(note, note) AS note')\n";
const CASE = `format: 1
description: ${JSON.stringify(HOSTILE_LINE)}
method: function
function: echoes.echo
inputs:
  rows:
    columns: {note: String}
    rows:
      - [plain]  # ${HOSTILE_LINE}
expected: {columns: {note: String}, rows: [[${JSON.stringify(HOSTILE_LINE.repeat(2))}]]}
`;

test("hostile text stays text and stays inside, from a zip through a run and the server to a disk", async ({
  ide,
  page,
  server,
  folder,
}) => {
  const casePath = `${HOSTILE_PATH}.case.yaml`;
  const entries = { "echoes.py": CODE, [casePath]: CASE, "../../escaped.py": "" };
  const buffer = Buffer.from(
    zipSync(Object.fromEntries(Object.entries(entries).map(([path, text]) => [path, strToU8(text)]))),
  );

  await page.goto("/");
  await ide.button("fraud-detection").click();
  await ide.choose("Open a folder, zip or example");
  const choosing = page.waitForEvent("filechooser");
  await ide.button("Choose a zip").click();
  await (await choosing).setFiles({ name: "<img src=x>.zip", mimeType: "application/zip", buffer });
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("<img src=x>");
  await expect(ide.problems).toContainText(["escaped.py"]);

  await expect(ide.verdict).not.toHaveText("Passed");
  await ide.enter(ide.cell("rows", 1, 1), HOSTILE_LINE);
  await expect(ide.verdict).toHaveText("Passed");
  await expect(ide.cell("rows", 1, 1)).toHaveText(HOSTILE_LINE);
  await expect(page.locator("img[src=x]")).toHaveCount(0);

  await ide.button("Save").click();
  await expect(ide.saveStatus).toHaveText("Saved as revision 1");
  const into = join(folder, "deep", "inside");
  const env = { ...process.env, VIEWPROOF_TOKEN: (await server.owner.withToken()).token };
  execFileSync(process.execPath, ["bin/viewproof.js", "pull", into, "--project", page.url()], { env });
  expect(
    readdirSync(folder, { recursive: true })
      .filter((path) => /\.(py|yaml)$/.test(String(path)))
      .sort(),
  ).toEqual([join("deep", "inside", casePath), join("deep", "inside", "echoes.py")]);
  expect(readFileSync(join(into, casePath), "utf8")).toContain(`# ${HOSTILE_LINE}\n`);
});
