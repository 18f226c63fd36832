import { badArgument } from "../errors";
import { firstMatch } from "../java/regex";
import { STRING } from "../types/type";
import { type Functions, hosted, nullable } from "./definition";
import { maybe } from "./parameters";

// As java.net.URI reads a URL. Unlike a browser it mends nothing, so a space makes a URL invalid.

const URI = /^(?:([a-z][a-z\d+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#([^#]*))?$/is;
const ILLEGAL = /[\p{Cc}\p{Z}"<>\\^`{|}]|%(?![\da-f]{2})/iu;
const LABEL = "[a-z\\d](?:[a-z\\d-]*[a-z\\d])?";
const SERVER = new RegExp(
  `^(?:([^@]*)@)?(\\[[\\da-f:.]+\\]|\\d{1,3}(?:\\.\\d{1,3}){3}|${LABEL}\\.?|(?:${LABEL}\\.)+(?=[a-z])${LABEL}\\.?)(?::\\d*)?$`,
  "i",
);

function partsOf(url: string): Map<string, string | undefined> | undefined {
  const [, scheme, authority, path, query, fragment] = URI.exec(url) ?? [];
  if (path === undefined || ILLEGAL.test(url)) return undefined;
  const isOpaque = scheme !== undefined && authority === undefined && !path.startsWith("/");
  if (isOpaque)
    return path === "" && query === undefined
      ? undefined
      : new Map([
          ["PROTOCOL", scheme],
          ["REF", fragment],
        ]);
  if (/[[\]]/.test(path) || (authority === undefined && /^[^/]*:/.test(path)) || url.endsWith("://")) return undefined;
  const [, user, host] = SERVER.exec(authority ?? "") ?? [];
  const file = query === undefined ? path : `${path}?${query}`;
  return new Map(
    Object.entries({
      HOST: host,
      PATH: path,
      QUERY: query,
      REF: fragment,
      PROTOCOL: scheme,
      FILE: file,
      AUTHORITY: authority || undefined,
      USERINFO: user,
    }),
  );
}

export const URLS: Functions = {
  parse_url: nullable(
    hosted([STRING, STRING, maybe(STRING)], STRING, (url, part, key) => {
      const found = partsOf(url)?.get(part);
      if (key === undefined || found === undefined) return found;
      return part === "QUERY" ? firstMatch(found, `(&|^)${key}=([^&]*)`)?.[2] : undefined;
    }),
  ),
  url_encode: nullable(
    hosted([STRING], STRING, (text) =>
      encodeURIComponent(text).replace(/%20|[!'()~]/g, (one) =>
        one === "%20" ? "+" : `%${one.charCodeAt(0).toString(16).toUpperCase()}`,
      ),
    ),
  ),
  url_decode: nullable(
    hosted([STRING], STRING, (text) => {
      if (/%(?![\da-f]{2})/i.test(text)) throw badArgument(`"${text}" is not URL-encoded. Write % as %25.`);
      return text
        .replaceAll("+", " ")
        .replace(/(%..)+/g, (run) =>
          new TextDecoder().decode(Uint8Array.from(run.slice(1).split("%"), (pair) => Number.parseInt(pair, 16))),
        );
    }),
  ),
};
