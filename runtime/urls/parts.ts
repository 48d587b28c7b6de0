/** The parts of a URL by the rules of `java.net.URI` (RFC 2396), which unlike `URL` changes nothing and refuses much. */
import { fail, quoted } from "../errors.js";
import type { Regex } from "../patterns/regex.js";

const PARTS = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s;
/** A URL that needs no further check, and whose authority is a host's name. It has the groups of `PARTS`. */
const USUAL_URL =
  /^([a-z]+):\/\/((?:[a-z\d]{1,63}\.){0,9}[a-z][a-z\d]*)(\/[\w.~/-]*|)(?:\?([\w.~/=&+,-]*))?(?:#([\w-]*))?$/;
const SCHEME = /^[a-z][a-z\d+.-]*$/i;
/** What may stand nowhere. Beyond ASCII, that is only blanks and controls. */
const FORBIDDEN = /[\p{Cc}\p{Z}"<>\\^`{|}]/u;
const BROKEN_ESCAPE = /%(?![\da-f]{2})/i;
const BRACKET = /[[\]]/;
const SERVER = /^(?:([^@[\]]*)@)?(\[[^\]]*\]|[^:@]*)(?::(\d*))?$/;
const LARGEST_PORT = 2 ** 31 - 1;

function isIpv4(host: string): boolean {
  return /^\d+\.\d+\.\d+\.\d+$/.test(host) && host.split(".").every((byte) => Number(byte) <= 255);
}

function isIpv6(host: string): boolean {
  const address = /^\[([\da-f:.]{2,60})(?:%[\w.]+)?\]$/i.exec(host)?.[1];
  if (!address) return false;
  const tail = address.slice(address.lastIndexOf(":") + 1);
  const withoutIpv4 = isIpv4(tail) ? `${address.slice(0, -tail.length)}0:0` : address;
  const halves = withoutIpv4.split("::");
  const groups = halves.flatMap((half) => (half ? half.split(":") : []));
  const isComplete = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return isComplete && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

/** Labels with dots between, of which the last starts with a letter unless it is the only one. */
function isHostName(host: string): boolean {
  return /^[a-z\d][a-z\d.-]*$/i.test(host) && !/\.[.-]|-\.|-$|\.\d[^.]*\.?$/.test(host);
}

/** The user and the host, where the authority names a server. Any other is a "registry", which has neither. */
function serverOf(authority: string): readonly [user: string | undefined, host: string] | undefined {
  const [whole, user, host, port = ""] = SERVER.exec(authority) ?? [];
  if (whole === undefined || Number(port) > LARGEST_PORT) return undefined;
  return isHostName(host) || isIpv4(host) || isIpv6(host) ? [user, host] : undefined;
}

function invalidUrl(url: string, cause: string): never {
  fail("INVALID_URL", `${quoted(url)} is not a URL: ${cause}. Use try_parse_url to get NULL instead.`);
}

type Parts = readonly (string | undefined)[];

/** As in `mailto:a@b`, what follows the scheme has no parts unless it starts with a slash. */
function isOpaqueUrl(url: string, scheme: string | undefined): boolean {
  return scheme !== undefined && url[scheme.length + 1] !== "/";
}

/** The URL's parts, as the groups of `PARTS`, if it is valid. */
function checkedParts(url: string): Parts {
  const parts = PARTS.exec(url) as Parts;
  const [, scheme, authority, path, query, fragment] = parts;
  const isOpaque = isOpaqueUrl(url, scheme);
  const hasAddress = authority !== undefined && BRACKET.test(authority);
  if (scheme !== undefined && !SCHEME.test(scheme)) invalidUrl(url, "what comes before its colon is no scheme");
  if (hasAddress && !serverOf(authority)) invalidUrl(url, "its host is no IPv6 address");
  // The % in an IPv6 address starts its zone.
  const withoutAddress = hasAddress ? url.replace(/\[[^\]]*/, "[") : url;
  if (BROKEN_ESCAPE.test(withoutAddress)) invalidUrl(url, "a % lacks its two digits");
  const hasBracketInPath = !isOpaque && BRACKET.test(path as string);
  if (FORBIDDEN.test(url) || fragment?.includes("#") || hasBracketInPath)
    invalidUrl(url, "it has a character that must be escaped");
  const needsPathOrQuery = isOpaque || (authority === "" && fragment === undefined);
  if (needsPathOrQuery && !path && query === undefined) invalidUrl(url, "it ends too soon");
  return parts;
}

export function urlPart(url: string, part: string): string | null {
  const usual = USUAL_URL.exec(url);
  const { 1: scheme, 2: authority, 3: path, 4: query, 5: fragment } = usual ?? checkedParts(url);
  if (usual && part === "HOST") return usual[2];
  if (part === "PROTOCOL") return scheme ?? null;
  if (part === "REF") return fragment ?? null;
  if (isOpaqueUrl(url, scheme)) return null;
  switch (part) {
    case "HOST":
      return serverOf(authority ?? "")?.[1] ?? null;
    case "USERINFO":
      return serverOf(authority ?? "")?.[0] ?? null;
    case "AUTHORITY":
      return authority || null;
    case "PATH":
      return path as string;
    case "QUERY":
      return query ?? null;
    case "FILE":
      return query === undefined ? (path as string) : `${path}?${query}`;
    default:
      return null;
  }
}

/** Only the query has keys. */
export function urlQuery(url: string, part: string): string | null {
  return part === "QUERY" ? urlPart(url, part) : null;
}

/** Spark puts the key into a regular expression as it is. */
export function queryKeyPattern(key: string): string {
  return `(&|^)${key}=([^&]*)`;
}

export function queryValue(query: string, keyPattern: Regex): string | null {
  const match = keyPattern.find(query, 0);
  return match && keyPattern.capture(match, 2);
}
