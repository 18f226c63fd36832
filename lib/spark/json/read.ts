// JSON as Spark's parser takes it: with single quotes, NaN, every digit of a number, and anything after the first value.

export type Json =
  | null
  | boolean
  | string
  | { kind: "number"; text: string }
  | { kind: "array"; items: Json[] }
  | { kind: "object"; entries: [string, Json][] };

const TOKEN = /[ \t\r\n]*("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[[\]{}:,]|[\w.+-]+)/sy;
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
const NOT_FINITE = /^(NaN|[+-]?Infinity|[+-]INF)$/;
const ESCAPES: Record<string, string> = {
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  "/": "/",
  "\\": "\\",
  '"': '"',
  "'": "'",
};
const DEEPEST = 1000;

class Malformed extends Error {}

/** `schema` is for from_json, which takes NaN but no raw control character. The path functions do the opposite. */
export function readJson(text: string, dialect: "schema" | "path"): Json | undefined {
  let at = 0;
  const next = (): string => {
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(text)?.[1];
    if (token === undefined) throw new Malformed();
    at = TOKEN.lastIndex;
    return token;
  };
  const list = <Item>(closing: string, item: (token: string) => Item): Item[] => {
    const items: Item[] = [];
    for (let token = next(); token !== closing; token = next()) {
      if (items.length > 0 && token !== ",") throw new Malformed();
      items.push(item(items.length > 0 ? next() : token));
    }
    return items;
  };
  const string = (token: string): string => {
    if (!/^["']/.test(token) || (dialect === "schema" && /[^ -\uffff]/.test(token))) throw new Malformed();
    return token.slice(1, -1).replace(/\\(u[0-9a-fA-F]{4}|.)/gs, (_, code: string) => {
      const character = code.length > 1 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : ESCAPES[code];
      if (character === undefined) throw new Malformed();
      return character;
    });
  };
  const value = (token: string, depth: number): Json => {
    if (depth > DEEPEST) throw new Malformed();
    if (token === "[") return { kind: "array", items: list("]", (first) => value(first, depth + 1)) };
    if (token === "{") {
      const entry = (key: string): [string, Json] => {
        if (next() !== ":") throw new Malformed();
        return [string(key), value(next(), depth + 1)];
      };
      return { kind: "object", entries: list("}", entry) };
    }
    if (token === "null" || token === "true" || token === "false") return JSON.parse(token);
    return NUMBER.test(token) || (dialect === "schema" && NOT_FINITE.test(token))
      ? { kind: "number", text: token }
      : string(token);
  };
  try {
    return value(next(), 0);
  } catch (error) {
    if (error instanceof Malformed) return undefined;
    throw error;
  }
}

export function isKind<Kind extends "number" | "array" | "object">(
  json: Json | undefined,
  kind: Kind,
): json is Extract<Json, { kind: Kind }> {
  return typeof json === "object" && json?.kind === kind;
}

export function isWhole({ text }: { text: string }): boolean {
  return /^-?\d+$/.test(text);
}
