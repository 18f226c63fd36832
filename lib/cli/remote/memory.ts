import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { revisionNumberSchema } from "@/lib/api/fields";
import { UserError } from "@/lib/problem/user-error";

const FOLDER = ".viewproof";
const FILE = "remote.json";

/** What a folder last pulled or pushed. */
const memorySchema = z.object({ format: z.literal(1), project: z.string(), revision: revisionNumberSchema });

export function readMemory(root: string): z.output<typeof memorySchema> | undefined {
  const path = join(root, FOLDER, FILE);
  if (!existsSync(path)) return undefined;
  try {
    return memorySchema.parse(JSON.parse(readFileSync(path, "utf8")));
  } catch (cause) {
    throw new UserError(`${path} is damaged, or from a newer release. Delete it, and give --project.`, { cause });
  }
}

export function remember(root: string, project: string, revision: number): void {
  const folder = join(root, FOLDER);
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, ".gitignore"), "*\n");
    writeFileSync(join(folder, FILE), `${JSON.stringify({ format: 1, project, revision })}\n`);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    console.error(`warning: ${folder} cannot be written (${code}), so give --project next time too.`);
  }
}
