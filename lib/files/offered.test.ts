import fc from "fast-check";
import { strFromU8, strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { checkTree, sizesOf } from "./check";
import { LIMITS } from "./limits";
import { gather, narrowed, repositoriesIn, unwrapped } from "./offered";
import { offerOfZip, zipOf } from "./zip";

const zipped = (entries) =>
  zipSync(Object.fromEntries(Object.entries(entries).map(([path, it]) => [path, it.trim ? strToU8(it) : it])));
const offerOf = async (bytes) => unwrapped(await offerOfZip(new File([bytes], "repo.zip")));
const open = async (entries) => gather(await offerOf(zipped(entries)));
const texts = ({ files }) => Object.fromEntries([...files].map(([path, content]) => [path, strFromU8(content)]));

test("the one folder in a zip is the project, whatever macOS put beside it", async () => {
  const project = await open({ "shop-main/a.py": "a", "shop-main/b/c.py": "c", "__MACOSX/shop-main/._a.py": "" });
  expect([project.name, texts(project)]).toEqual(["shop-main", { "a.py": "a", "b/c.py": "c" }]);
});

test("backslashes and a leading ./ are read as their programs meant them", async () => {
  const project = await open({ "./a.py": "a", "b\\c.py": "c" });
  expect([project.name, texts(project)]).toEqual(["repo", { "a.py": "a", "b/c.py": "c" }]);
});

test("what Git and tools ignore is left out in silence", async () => {
  const project = await open({
    ".gitignore": "*.log\nout/",
    "a.log": "",
    "out/a.py": "",
    "keep/.gitignore": "!b.log",
    "keep/b.log": "",
    ".git/HEAD": "",
    "env/pyvenv.cfg": "",
    "env/lib/x.py": "",
  });
  expect([[...project.files.keys()], project.skipped]).toEqual([[".gitignore", "keep/.gitignore", "keep/b.log"], []]);
});

test("an entry that leads out of the project, or could not be unpacked beside the others, is listed and left", async () => {
  const link = [strToU8("/etc/passwd"), { os: 3, attrs: 0o120777 << 16 }];
  const hostile = ["../up.py", "/root.py", "a/../../up.py", "C:\\drive.py", "..\\back.py", "<b>.py", "twin", "A.py"];
  const project = await open({
    ...Object.fromEntries(hostile.map((path) => [path, ""])),
    link,
    "twin/b.py": "",
    "a.py": "",
  });
  expect([...project.files.keys()]).toEqual(["A.py", "twin/b.py"]);
  expect(project.skipped.map(({ path }) => path).sort()).toEqual(
    ["../up.py", "/root.py", "a/../../up.py", "C:", "../back.py", "<b>.py", "twin", "a.py", "link"].sort(),
  );
});

test("whatever the paths, what is gathered is a valid project", async () => {
  const name = fc.constantFrom("a", "A", "b", "..", ".", "", ".git", "nul", "é", "e\u0301", "x.");
  const paths = fc.array(fc.array(name, { minLength: 1, maxLength: 3 }).map((names) => names.join("/")));
  const property = fc.asyncProperty(paths, async (paths) => {
    const files = [...paths, "ok.py"].map((path) => ({ path, size: 0, read: async () => new Uint8Array() }));
    const gathered = await gather({ name: "any", files });
    expect(() => checkTree(sizesOf(gathered.files))).not.toThrow();
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a project past the limits is refused before any of it is read", async () => {
  const read = () => expect.unreachable();
  const count = Math.ceil(LIMITS.projectBytes / LIMITS.fileBytes) + 1;
  const files = Array.from({ length: count }, (_, n) => ({ path: `${n}.csv`, size: LIMITS.fileBytes, read }));
  await expect(gather({ name: "big", files })).rejects.toThrow("the limit is");
});

test("a file that unpacks to more than it states, or to something else, is refused", async () => {
  for (const offset of [24, 16]) {
    const bytes = zipped({ "a.py": "x".repeat(100_000) });
    // The size and the checksum, in the zip's directory.
    new DataView(bytes.buffer).setUint32(Buffer.from(bytes).indexOf("PK\x01\x02") + offset, 10, true);
    await expect(offerOf(bytes).then(gather)).rejects.toThrow("a.py in repo.zip cannot be unpacked");
  }
});

test("what is no zip, or holds no project, says so", async () => {
  await expect(offerOf(strToU8("a,b\n1,2"))).rejects.toThrow("repo.zip is not a zip");
  await expect(open({ ".DS_Store": "" })).rejects.toThrow("repo has no file that a project can hold");
});

test("feature repositories further down are offered, unless the whole is one", async () => {
  const entries = { "README.md": "", "spark/.tecton": "", "spark/a.py": "a", "x/rift/viewproof.yaml": "" };
  const offer = await offerOf(zipped(entries));
  expect(repositoriesIn(offer)).toEqual(["spark", "x/rift"]);
  expect(texts(await gather(narrowed(offer, "spark")))).toEqual({ ".tecton": "", "a.py": "a" });
  expect(repositoriesIn(await offerOf(zipped({ ...entries, ".tecton": "" })))).toEqual([]);
});

test("a downloaded project opens as it was, even one that is a single folder", async () => {
  const files = new Map([
    ["features/größe.py", new Uint8Array([0, 255, 13, 10])],
    ["features/__init__.py", new Uint8Array()],
  ]);
  expect(await gather(await offerOf(await zipOf("shop", files)))).toEqual({ name: "shop", files, skipped: [] });
});
