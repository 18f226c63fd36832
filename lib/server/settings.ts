import { homedir } from "node:os";
import { join } from "node:path";
import { z } from "zod";
import { UserError } from "@/lib/problem/user-error";

export const LOOPBACK_HOST = "127.0.0.1";
export const LOG_LEVELS = ["info", "warn", "error"] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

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
  oidc: { name: string; issuer: string; clientId: string; clientSecret: string | undefined } | undefined;
  /** How many proxies stand before the server, each adding to `X-Forwarded-For`. */
  proxies: number;
  /** For each account, and for each address that gives none. */
  requestsPerMinute: number;
  logLevel: LogLevel;
}

const webAddress = (example: string) =>
  z.url({ protocol: /^https?$/, error: `an address such as ${example}`, abort: true });
const wholeNumber = (least: number) => {
  const error = `a whole number from ${least} up`;
  return z.coerce.number({ error }).pipe(z.int({ error }).min(least, { error }));
};

/** Each error completes "It must be". */
const ENVIRONMENT = z.object({
  VIEWPROOF_URL: webAddress("https://viewproof.example.com")
    .refine((url) => new URL(url).href === `${new URL(url).origin}/`, "an address with no path")
    .transform((url) => new URL(url).origin)
    .default(""),
  VIEWPROOF_SIGN_UP: z.enum(["open", "invitation"], "open or invitation").default("invitation"),
  VIEWPROOF_OIDC_ISSUER: webAddress("https://login.example.com").optional(),
  VIEWPROOF_PROXIES: wholeNumber(0).default(0),
  VIEWPROOF_RATE_LIMIT: wholeNumber(1).default(3000),
  // Someone at a terminal has no use for a line on each request.
  VIEWPROOF_LOG: z.enum(LOG_LEVELS, "info, warn or error").default(process.stderr.isTTY ? "error" : "info"),
});

/** Throws a `UserError` for a setting that is not valid. */
export function settings(env = process.env): Settings {
  const given = Object.keys(ENVIRONMENT.shape).map((name) => [name, env[name] || undefined]);
  const { data, error } = ENVIRONMENT.safeParse(Object.fromEntries(given));
  if (error)
    throw new UserError(error.issues.map(({ path, message }) => `${String(path[0])} must be ${message}.`).join(" "));
  return {
    packageRoot: env.VIEWPROOF_PACKAGE_ROOT || process.cwd(),
    folder: env.VIEWPROOF_FOLDER || undefined,
    dataFolder: env.VIEWPROOF_DATA || join(userDataFolder(), "viewproof"),
    databaseUrl: env.DATABASE_URL || undefined,
    url: data.VIEWPROOF_URL,
    openSignUp: data.VIEWPROOF_SIGN_UP === "open",
    oidc: data.VIEWPROOF_OIDC_ISSUER ? oidcSettings(data.VIEWPROOF_OIDC_ISSUER, env) : undefined,
    proxies: data.VIEWPROOF_PROXIES,
    requestsPerMinute: data.VIEWPROOF_RATE_LIMIT,
    logLevel: data.VIEWPROOF_LOG,
  };
}

function oidcSettings(issuer: string, env: NodeJS.ProcessEnv): Settings["oidc"] {
  const clientId = env.VIEWPROOF_OIDC_CLIENT_ID;
  if (!clientId) throw new UserError("VIEWPROOF_OIDC_ISSUER needs VIEWPROOF_OIDC_CLIENT_ID. Set both, or neither.");
  const name = env.VIEWPROOF_OIDC_NAME || new URL(issuer).hostname;
  return { name, issuer, clientId, clientSecret: env.VIEWPROOF_OIDC_CLIENT_SECRET || undefined };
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
