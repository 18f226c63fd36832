import { resolve } from "node:path";
import { Command } from "commander";
import { describeDatabase } from "@/lib/server/settings";
import { dataOption, serverSettings } from "./server-settings";

export function restoreCommand(): Command {
  return new Command("restore")
    .description("fill a new data folder, or the empty database at DATABASE_URL, from a backup")
    .argument("<FILE>", "what `backup` wrote")
    .addOption(dataOption())
    .action(async (file: string, { data }: { data?: string }) => {
      const settings = serverSettings(data);
      const { restore } = await import("@/lib/server/backup/backup");
      await restore(settings, resolve(file));
      console.log(`Restored ${resolve(file)} to ${describeDatabase(settings)}`);
    });
}
