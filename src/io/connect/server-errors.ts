/** What went wrong with a call, as a `FiresteelError` that names its cause and holds no secret. */
import { type ServiceError, status } from "@grpc/grpc-js";
import { FiresteelError } from "../../../runtime/errors.js";
import { BadCall } from "../files/failures.js";
import { BRIEF_MS, type Channel } from "./channel.js";
import { detailOf } from "./protocol.js";
import { isTransient } from "./retries.js";

/** Spark starts a message with its class, and ends it with a standard code and then the plan or the stack. */
const SPARK_ERROR = /\[([A-Z][A-Z\d_.]+)\] (.*?)(?:\s*SQLSTATE: |\n\s*at |$)/s;
/** The classes that blame the data, though the server may meet them as it analyses a plan. */
const DATA_ERROR = /^(MALFORMED_|FAILED_READ_FILE|INVALID_JSON_|CANNOT_MERGE_|CANNOT_READ_FILE)/;
const LONGEST_CAUSE = 500;
/** gRPC's words for a server that tells it to calm down, which is how one refuses pings. */
const CALM_DOWN = "Bandwidth exhausted";

/** The server did not answer, so nothing is known of what it was asked. */
export class NoAnswer extends FiresteelError {}

type CallError = Error & Partial<ServiceError>;

/** The messages of the exceptions that led to the error, from the outermost. The server keeps them for one request. */
async function causesOf(error: CallError, channel: Channel): Promise<string[]> {
  const errorId = detailOf(error, "ErrorInfo")?.metadata?.errorId;
  if (!errorId) return [];
  try {
    const { root = 0, errors = [] } = await channel.ask("FetchErrorDetails", { errorId }, BRIEF_MS);
    const causes: string[] = [];
    for (let at = errors[root].cause; at !== undefined && causes.length < errors.length; at = errors[at].cause)
      causes.push(errors[at].message ?? "");
    return causes;
  } catch {
    // The error itself is still worth reporting.
    return [];
  }
}

/** An exception often repeats the message of its cause, which is then left out. */
function withCauses(reason: string, causes: readonly string[]): string {
  return causes.reduce((text, message) => {
    const withoutClass = SPARK_ERROR.exec(message)?.[2] ?? message;
    const [cause] = withoutClass.trim().slice(0, LONGEST_CAUSE).split("\n");
    return text.includes(cause) ? text : `${text}\nCaused by: ${cause}`;
  }, reason);
}

function describe({ code, details }: CallError, isUnreachable: boolean, channel: Channel): string {
  const { address, hasAnswered, connection } = channel;
  const server = `Spark Connect server at ${address}`;
  if (code === status.UNAUTHENTICATED || code === status.PERMISSION_DENIED) return `The ${server} refused access`;
  if (code === status.RESOURCE_EXHAUSTED && details?.startsWith(CALM_DOWN))
    return `The ${server} dropped the call, perhaps because grpc_keepalive_time_ms is shorter than it allows`;
  if (!isUnreachable) return `The ${server} failed`;
  if (hasAnswered) return `The ${server} was lost midway, so any results are incomplete`;
  return `Cannot reach the ${server}${connection.usesTls ? " over TLS" : ""}`;
}

/** The original is not kept as the cause, since it may hold the token. */
export async function failureOf(error: CallError, channel: Channel, isBeforeRun = false): Promise<FiresteelError> {
  if (error instanceof FiresteelError) return error;
  const { secrets } = channel.connection;
  const messages = [error.details ?? error.message, ...(await causesOf(error, channel))];
  const [text, ...causes] = messages.map((message) =>
    secrets.reduce((shown, secret) => shown.replaceAll(secret, "***"), message),
  );
  const [, errorClass, reason] = SPARK_ERROR.exec(text) ?? [];
  if (errorClass) {
    const Failure = isBeforeRun && !DATA_ERROR.test(errorClass) ? BadCall : FiresteelError;
    return new Failure(errorClass, withCauses(`Spark at ${channel.address} says: ${reason}`, causes));
  }
  const detail = text.split("\n")[0].replace(/[.\s]*Resolution note:.*|[.\s]+$/, "");
  const isUnreachable = isTransient(error) || error.code === status.DEADLINE_EXCEEDED;
  const description = describe(error, isUnreachable, channel);
  const summary = detail ? `${description}: ${detail}.` : `${description}.`;
  const Failure = isUnreachable ? NoAnswer : FiresteelError;
  return new Failure("INVALID_INPUT", withCauses(summary, causes));
}
