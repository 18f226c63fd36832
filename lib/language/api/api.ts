/** What the packages that come with Viewproof offer. The build reads it off them, and adds the notes in `notes/`. */
export interface Api {
  /** A module's key is its dotted name. */
  entries: Record<string, ApiEntry>;
  sqlFunctions: ApiEntry[];
}

export interface ApiEntry {
  name: string;
  kind: "module" | "class" | "function" | "value";
  /** Markdown. */
  note?: string;
  parameters?: ApiParameter[];
  /** The key of a value's class, or of the class that a function gives. For a decorator, of what it makes. */
  type?: string;
  /** The key of each. */
  members?: Record<string, string>;
}

export interface ApiParameter {
  /** With its stars. */
  name: string;
  type?: string;
  default?: string;
  isKeywordOnly?: boolean;
  note?: string;
  /** The strings that it takes, each with its meaning. */
  choices?: Record<string, string>;
  /** What a string stands for here. */
  text?: "column" | "sql" | "view";
}

/** Names come from users' code, and one such as `constructor` must not reach an object's prototype. */
export function own<T>(record: Record<string, T> | undefined, key: string | undefined): T | undefined {
  return record && key !== undefined && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** `tecton` exports what the project's SDK does. The older generations are also modules of their own. */
export function apiOfSdk(api: Api, sdk: string | undefined): Api {
  const [major = 1, minor = 0] = sdk?.split(".").map(Number) ?? [];
  const older = api.entries[minor >= 4 ? "tecton.v09_compat" : "tecton.compat"];
  const { tecton } = api.entries;
  if (major >= 1 || !older || !tecton) return api;
  return {
    ...api,
    entries: { ...api.entries, tecton: { ...tecton, members: { ...tecton.members, ...older.members } } },
  };
}
