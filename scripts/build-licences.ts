import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

interface Locked {
  version?: string;
  license?: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

/** These build and check Viewproof, and no part of them is shipped. */
const TOOLS =
  /^(@types\/|@axe-core\/|@biomejs\/|@playwright\/|@prisma\/schema-engine-wasm$|(esbuild|fast-check|prisma|tsx|typescript|vitest)$)/;
const NOTICE = /^(licen[cs]e|copying|notice|third-?party)/i;

/** Bundling strips the notices that the packages' licences ask to be passed on, so they are gathered in one file. */
export async function buildLicences(root: string, out: string): Promise<void> {
  const packages: Record<string, Locked> = JSON.parse(readFileSync(join(root, "package-lock.json"), "utf8")).packages;
  const direct = Object.keys(packages[""]?.devDependencies ?? {}).filter((name) => !TOOLS.test(name));
  const shipped = new Set(direct.map((name) => `node_modules/${name}`));
  for (const folder of shipped) {
    for (const name of Object.keys(packages[folder]?.dependencies ?? {})) {
      const nested = `${folder}/node_modules/${name}`;
      if (!TOOLS.test(name)) shipped.add(nested in packages ? nested : `node_modules/${name}`);
    }
  }
  const sections = [...shipped]
    .filter((folder) => existsSync(join(root, folder)))
    .sort()
    .map((folder) => {
      const { version, license = "see below" } = packages[folder] ?? {};
      const files = readdirSync(join(root, folder), { withFileTypes: true });
      const notices = files.filter((file) => file.isFile() && NOTICE.test(file.name));
      const texts = notices.map(({ name }) => readFileSync(join(root, folder, name), "utf8").trim());
      return [`=== ${folder.replace(/^.*node_modules\//, "")} ${version}: ${license}`, ...texts].join("\n\n");
    });
  mkdirSync(out, { recursive: true });
  writeFileSync(join(out, "npm.txt"), `${sections.join("\n\n")}\n`);
}
