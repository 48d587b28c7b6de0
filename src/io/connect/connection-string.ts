/** `sc://host:port/;name=value;…`. It may hold a token, so no message quotes any of it but the host and the port. */
import { badCall } from "../files/failures.js";

/** When to ping the server. */
interface Keepalive {
  readonly isEnabled: boolean;
  /** The time between pings. */
  readonly timeMs: number;
  /** How long to wait for the answer to one. */
  readonly timeoutMs: number;
  /** Whether to ping while no call is under way. */
  readonly withoutCalls: boolean;
}

export interface Connection {
  readonly host: string;
  readonly port: number;
  readonly usesTls: boolean;
  /** Sent with each call: the token, and every parameter that has no meaning to a client. */
  readonly headers: ReadonlyMap<string, string>;
  /** What must not be shown, even if the server repeats it. */
  readonly secrets: readonly string[];
  readonly userId: string | undefined;
  readonly userAgent: string;
  /** A session to join. Without one, a run has its own. */
  readonly sessionId: string | undefined;
  readonly keepalive: Keepalive;
}

const DEFAULT_PORT = 15002;
const FORM = /^sc:\/\/([\w.-]+|\[[\da-fA-F:.]+\])(?::(\d{1,5}))?(?:\/(?:;(.*))?)?$/s;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const CLIENT_PARAMETERS = /^(token|use_ssl|user_id|user_agent|session_id|grpc_.*)$/;
/** Hiding a shorter value would garble a message, and keep no secret. */
const SHORTEST_SECRET = 8;
/** A timer that is set for longer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

function invalid(cause: string): never {
  badCall(`The connection string ${cause}. Its form is sc://host:port/;name=value;name=value.`);
}

function parameterOf(text: string, index: number): [string, string] {
  const [, name, value] = /^([\w.-]+)=(.*)$/s.exec(text) ?? invalid(`lacks name=value in parameter ${index + 1}`);
  try {
    return [name.toLowerCase(), decodeURIComponent(value)];
  } catch {
    invalid(`has a broken % escape in parameter ${index + 1}`);
  }
}

function flagIn(parameters: ReadonlyMap<string, string>, name: string): boolean | undefined {
  const text = parameters.get(name)?.toLowerCase();
  if (text === undefined) return undefined;
  if (text !== "true" && text !== "false") invalid(`has a ${name} that is neither true nor false`);
  return text === "true";
}

function millisecondsIn(parameters: ReadonlyMap<string, string>, name: string): number | undefined {
  const text = parameters.get(name);
  if (text === undefined) return undefined;
  if (!/^\d+$/.test(text) || Number(text) < 1 || Number(text) > LONGEST_TIMER_MS)
    invalid(`has a ${name} that is no whole number of milliseconds from 1 to ${LONGEST_TIMER_MS}`);
  return Number(text);
}

/** Spark 4.0 drops a client that pings more often than every five minutes, or while it has no call under way. */
function keepaliveIn(parameters: ReadonlyMap<string, string>): Keepalive {
  return {
    isEnabled: flagIn(parameters, "grpc_keepalive_enabled") ?? true,
    timeMs: millisecondsIn(parameters, "grpc_keepalive_time_ms") ?? 300_000,
    timeoutMs: millisecondsIn(parameters, "grpc_keepalive_timeout_ms") ?? 20_000,
    withoutCalls: flagIn(parameters, "grpc_keepalive_without_calls") ?? false,
  };
}

/** `defaultToken` is for a string that has none. */
export function parseConnection(text: string, defaultToken?: string): Connection {
  const [, host, port = DEFAULT_PORT, list = ""] = FORM.exec(text) ?? invalid("is malformed");
  if (Number(port) < 1 || Number(port) > 0xffff) invalid("has a port that is out of range");
  const parameters = new Map(list.split(";").filter(Boolean).map(parameterOf));
  const token = parameters.get("token") ?? (defaultToken || undefined);
  const sessionId = parameters.get("session_id");
  if (token === "") invalid("has an empty token");
  if (sessionId !== undefined && !UUID.test(sessionId)) invalid("has a session_id that is no UUID");
  const headers = new Map([...parameters].filter(([name]) => !CLIENT_PARAMETERS.test(name)));
  const secrets = [...headers.values()].filter((value) => value.length >= SHORTEST_SECRET);
  if (token) headers.set("authorization", `Bearer ${token}`);
  if ([...headers].some(([name, value]) => name.endsWith("-bin") || /[^ -~]/.test(value)))
    invalid("has a token or a header that is not printable ASCII");
  return {
    host,
    port: Number(port),
    // As in PySpark, a token travels in the clear only to localhost.
    usesTls: flagIn(parameters, "use_ssl") || (token !== undefined && host !== "localhost"),
    headers,
    secrets: token ? [token, ...secrets] : secrets,
    userId: parameters.get("user_id"),
    userAgent: parameters.get("user_agent") ?? "firesteel",
    sessionId,
    keepalive: keepaliveIn(parameters),
  };
}
