import { runTool } from "./tools.js";

/** Generates the typed database client, which the server's code imports. */
export async function buildPrisma(): Promise<void> {
  runTool("prisma", ["generate", "--no-hints"]);
}
