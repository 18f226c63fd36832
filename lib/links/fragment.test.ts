import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { filesOf } from "@/lib/review/for-tests";
import { packFragment, unpackFragment } from "./fragment";

const SMALL = { name: "shop", files: filesOf({ "a.py": "x = 1\n", "a.case.yaml": "rows: [[9007199254740993]]\n" }) };

/** A fragment as someone else's program would write it. */
const written = (contents: unknown) => `1.${deflateSync(JSON.stringify(contents)).toString("base64url")}.end`;
const withPaths = (...paths: string[]) => written({ name: "x", files: paths.map((path) => ({ path, content: "" })) });

// Links outlive releases, so this file never changes. Python's zlib wrote it, from the manual's description.
test("a link of format 1 opens", async () => {
  const { name, files } = await unpackFragment(readFileSync("e2e/formats/fragment-1.txt", "utf8"));
  expect([name, ...files.keys()]).toEqual(["shop", "doubled.case.yaml", "prices.py", "data/raw.bin"]);
  expect(new TextDecoder().decode(files.get("doubled.case.yaml"))).toContain("- [café, 42]\n");
  expect(files.get("data/raw.bin")).toEqual(Uint8Array.of(0, 255, 128));
});

test("any bytes come back as they went, in characters that no address escapes", async () => {
  const text = fc.string({ unit: "binary" }).map((each) => new TextEncoder().encode(each));
  const contents = fc.array(fc.oneof(fc.uint8Array(), text), { maxLength: 4 });
  const roundTrip = fc.asyncProperty(contents, async (all) => {
    const packed = { name: "<b>é</b>", files: new Map(all.map((bytes, at) => [`données/${at} #%.py`, bytes])) };
    const fragment = await packFragment(packed);
    expect(fragment).toMatch(/^1\.[\w-]+\.end$/);
    expect(await unpackFragment(fragment)).toEqual(packed);
  });
  await fc.assert(roundTrip, { seed: 1, numRuns: 50 });
});

test("a link that is cut anywhere says that it is", async () => {
  const fragment = await packFragment(SMALL);
  for (let length = 0; length < fragment.length; length++) {
    await expect(unpackFragment(fragment.slice(0, length))).rejects.toThrow("cut short");
  }
});

test("a changed character never gives other files", async () => {
  const fragment = await packFragment(SMALL);
  for (let at = 2; at < fragment.length - ".end".length; at++) {
    const changed = `${fragment.slice(0, at)}${fragment[at] === "A" ? "g" : "A"}${fragment.slice(at + 1)}`;
    // A few bits are padding, and change nothing.
    const outcome = await unpackFragment(changed).catch((error) => error.message);
    expect([SMALL, "This link was changed on its way here, and cannot be read. Ask for it again."]).toContainEqual(
      outcome,
    );
  }
});

test("the punctuation of a sentence may follow a link", async () => {
  expect(await unpackFragment(`${await packFragment(SMALL)}).`)).toEqual(SMALL);
});

test("a newer format asks for an update, whatever follows its number", async () => {
  await expect(unpackFragment("2.~anything")).rejects.toThrow("A newer Viewproof made this link");
});

test("files past a limit get no link", async () => {
  const pack = (bytes: Uint8Array) => packFragment({ name: "x", files: new Map([["data", bytes]]) });
  await expect(pack(randomBytes(30_000))).rejects.toThrow(/take 4\d,\d{3} characters, .* holds 32,000/);
  await expect(pack(new Uint8Array(2 * 1024 * 1024))).rejects.toThrow(/take 2 MiB, .* holds 1 MiB/);
  // As base64, it is a third larger.
  await expect(pack(new Uint8Array(900 * 1024))).rejects.toThrow(/take 1.2 MiB, .* holds 1 MiB/);
});

test("unpacking stops at the limit, and never reaches the end of a link that is past it", async () => {
  const bomb = deflateSync(Buffer.alloc(20_000_000, " "));
  // Whoever read on to this checksum would call the link damaged.
  bomb[bomb.length - 1] ^= 1;
  await expect(unpackFragment(`1.${bomb.toString("base64url")}.end`)).rejects.toThrow("over the limit of 1 MiB");
});

test("a link that is too long is not unpacked", async () => {
  await expect(unpackFragment(`1.${"A".repeat(32_000)}.end`)).rejects.toThrow("limit of 32,000 characters");
});

test.each([["../up.py"], ["/etc/passwd"], ["a\\..\\b"], [".git/hooks/pre-commit"], ["nul\0.py"]])(
  "the path %j does not get into a project",
  (path) => expect(unpackFragment(withPaths(path))).rejects.toThrow("cannot be a file's path"),
);

test.each([
  ["no object", written(null)],
  ["a file named twice", withPaths("a.py", "a.py")],
  ["a name of two lines", written({ name: "a\nb", files: [] })],
  ["no format", withPaths("a.py").slice(2)],
  ["format 0", `0${withPaths("a.py").slice(1)}`],
  ["a line break", withPaths("a.py").replace(/^.{12}/, "$&%0A")],
])("a link with %s cannot be read", (_, fragment) =>
  expect(unpackFragment(fragment)).rejects.toThrow("cannot be read"),
);
