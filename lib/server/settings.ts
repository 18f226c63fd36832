import { homedir } from "node:os";
import { join } from "node:path";

/** The server's settings. They travel in the environment, because `serve` and the routes are bundled apart. */
export interface Settings {
  /** The installed package, which holds `dist` and `examples`. */
  packageRoot: string;
  /** The real path of the folder under `serve DIR`. */
  folder: string | undefined;
  dataFolder: string;
  databaseUrl: string | undefined;
  /** The origin at which browsers reach the server. */
  url: string;
  /** Whether anyone may make an account without an invitation. */
  openSignUp: boolean;
}

export function settings(): Settings {
  const { env } = process;
  return {
    packageRoot: env.VIEWPROOF_PACKAGE_ROOT || process.cwd(),
    folder: env.VIEWPROOF_FOLDER || undefined,
    dataFolder: env.VIEWPROOF_DATA || join(userDataFolder(), "viewproof"),
    databaseUrl: env.DATABASE_URL || undefined,
    url: env.VIEWPROOF_URL || "",
    openSignUp: env.VIEWPROOF_SIGN_UP === "open",
  };
}

/** Names no part of the URL, which may hold a password. */
export function describeDatabase({ databaseUrl, dataFolder }: Settings): string {
  return databaseUrl ? "the PostgreSQL database at DATABASE_URL" : dataFolder;
}

function userDataFolder(): string {
  if (process.env.XDG_DATA_HOME) return process.env.XDG_DATA_HOME;
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support");
  if (process.platform === "win32") return process.env.LOCALAPPDATA || join(homedir(), "AppData", "Local");
  return join(homedir(), ".local", "share");
}
