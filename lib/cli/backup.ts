import { resolve } from "node:path";
import { Command } from "commander";
import { describeDatabase } from "@/lib/server/settings";
import { dataOption, serverSettings } from "./server-settings";

export function backupCommand(): Command {
  return new Command("backup")
    .description("write a server's accounts, projects and reviews to one file")
    .argument("<FILE>", "the file to make")
    .addOption(dataOption())
    .action(async (file: string, { data }: { data?: string }) => {
      const settings = serverSettings(data);
      const { backUp } = await import("@/lib/server/backup/backup");
      await backUp(settings, resolve(file));
      console.log(`Backed up ${describeDatabase(settings)} to ${resolve(file)}`);
    });
}
