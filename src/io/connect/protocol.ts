/** The few messages of Spark Connect that we need. Only their field numbers and wire types have to be Spark's. */
import type { MethodDefinition, ServiceError } from "@grpc/grpc-js";
import protobuf from "protobufjs";

// With proto2, a field that holds its default is still sent, as a member of a `oneof` must be.
const { root } = protobuf.parse(`
  syntax = "proto2";
  message Empty {}
  message User { optional string userId = 1; }
  message Pair { optional string key = 1; optional string value = 2; }

  message Expression { optional Text text = 4; optional Alias alias = 6; }
  message Text { optional string sql = 1; }
  message Alias { optional Expression expression = 1; repeated string names = 2; }

  message Relation {
    optional Read read = 2; optional Project project = 3; optional Filter filter = 4; optional Limit limit = 8;
    optional bytes query = 10; optional bytes rows = 11;
  }
  message Read { optional Source source = 2; }
  message Source { optional string format = 1; optional string schema = 2; map<string, string> options = 3; repeated string paths = 4; }
  message Project { optional Relation input = 1; repeated Expression expressions = 3; }
  message Filter { optional Relation input = 1; optional Expression condition = 2; }
  message Limit { optional Relation input = 1; optional int32 count = 2; }

  message Plan { optional Relation root = 1; optional Command command = 2; }
  message Command { optional Write write = 2; optional View view = 3; optional Statement statement = 5; }
  message View { optional Relation input = 1; optional string name = 2; optional bool replaces = 4; }
  message Statement { optional string text = 1; }
  message StatementResult { optional Relation relation = 1; }
  message Write {
    optional Relation input = 1; optional string format = 2; optional string path = 3; optional int32 mode = 5;
    map<string, string> options = 9;
  }

  message Type {
    optional Empty void = 1; optional Empty binary = 2; optional Empty boolean = 3; optional Empty tinyint = 4;
    optional Empty smallint = 5; optional Empty int = 6; optional Empty bigint = 7; optional Empty float = 8;
    optional Empty double = 9; optional Decimal decimal = 10; optional StringType string = 11; optional Empty date = 14;
    optional Empty timestamp = 15; optional Empty timestampNtz = 16; optional Interval yearMonth = 18;
    optional Interval dayTime = 19; optional ArrayType array = 20; optional StructType struct = 21; optional MapType mapOf = 22;
    optional Empty interval = 17; optional Empty variant = 25; optional Time time = 28;
  }
  message StringType { optional string collation = 2; }
  message Time { optional int32 precision = 1; }
  message Decimal { optional int32 scale = 1; optional int32 precision = 2; }
  message Interval { optional int32 start = 1; optional int32 end = 2; }
  message ArrayType { optional Type element = 1; optional bool nullable = 2; }
  message MapType { optional Type key = 1; optional Type value = 2; optional bool nullable = 3; }
  message StructType { repeated Field fields = 1; }
  message Field { optional string name = 1; optional Type type = 2; optional bool nullable = 3; }

  message ConfigRequest {
    optional string sessionId = 1; optional User user = 2; optional Operation operation = 3; optional string client = 4;
    optional string serverSessionId = 8;
  }
  message Operation { optional Settings set = 1; optional Keys unset = 6; }
  message Keys { repeated string keys = 1; }
  message Settings { repeated Pair pairs = 1; }
  message ConfigResponse { optional string sessionId = 1; optional string serverSessionId = 4; }

  message AnalyzePlanRequest {
    optional string sessionId = 1; optional User user = 2; optional string client = 3; optional Question schema = 4;
    optional Question files = 9; optional string serverSessionId = 17;
  }
  message Question { optional Plan plan = 1; }
  message AnalyzePlanResponse {
    optional string sessionId = 1; optional Schema schema = 2; optional Files files = 7; optional string serverSessionId = 15;
  }
  message Schema { optional Type type = 1; }
  message Files { repeated string uris = 1; }

  message ExecutePlanRequest {
    optional string sessionId = 1; optional User user = 2; optional Plan plan = 3; optional string client = 4;
    repeated RequestOption options = 5; optional string operationId = 6; optional string serverSessionId = 8;
  }
  message RequestOption { optional Reattach reattach = 1; }
  message Reattach { optional bool isOn = 1; }
  message ExecutePlanResponse {
    optional string sessionId = 1; optional ArrowBatch batch = 2; optional string responseId = 13; optional Empty complete = 14;
    optional string serverSessionId = 15; optional StatementResult statement = 5;
  }
  message ArrowBatch { optional int64 rowCount = 1; optional bytes data = 2; optional int64 startOffset = 3; }

  message ReattachExecuteRequest {
    optional string sessionId = 1; optional User user = 2; optional string operationId = 3; optional string client = 4;
    optional string after = 5; optional string serverSessionId = 6;
  }

  message ReleaseExecuteRequest {
    optional string sessionId = 1; optional User user = 2; optional string operationId = 3; optional string client = 4;
    optional Empty all = 5; optional Until until = 6; optional string serverSessionId = 7;
  }
  message Until { optional string responseId = 1; }
  message ReleaseExecuteResponse {}

  message ReleaseSessionRequest { optional string sessionId = 1; optional User user = 2; optional string client = 3; }
  message ReleaseSessionResponse {}

  message FetchErrorDetailsRequest {
    optional string sessionId = 1; optional User user = 2; optional string errorId = 3; optional string client = 4;
    optional string serverSessionId = 5;
  }
  message FetchErrorDetailsResponse { optional int32 root = 1; repeated Exception errors = 2; }
  message Exception { optional string message = 2; optional int32 cause = 4; }

  // These are gRPC's own, and come with the status of a call that fails.
  message Status { repeated Detail details = 3; }
  message Detail { optional string typeUrl = 1; optional bytes content = 2; }
  message ErrorInfo { map<string, string> metadata = 3; }
  message RetryInfo { optional Duration delay = 1; }
  message Duration { optional int64 seconds = 1; optional int32 nanos = 2; }
`);

export type WireOptions = Readonly<Record<string, string>>;

export type WireExpression =
  | { readonly text: { readonly sql: string } }
  | { readonly alias: { readonly expression: WireExpression; readonly names: readonly string[] } };

export interface WireSource {
  readonly format: string;
  /** As DDL. */
  readonly schema?: string;
  readonly options?: WireOptions;
  readonly paths: readonly string[];
}

export type WireRelation =
  | { readonly read: { readonly source: WireSource } }
  | { readonly project: { readonly input: WireRelation; readonly expressions: readonly WireExpression[] } }
  | { readonly filter: { readonly input: WireRelation; readonly condition: WireExpression } }
  | { readonly limit: { readonly input: WireRelation; readonly count: number } }
  /** What the server makes of a statement, which is only sent back to it: a query, or the rows that a command gave. */
  | { readonly query?: Uint8Array; readonly rows?: Uint8Array };

export interface Write {
  readonly input: WireRelation;
  readonly format: string;
  readonly path: string;
  readonly mode: typeof ERROR_IF_EXISTS;
  readonly options: WireOptions;
}

export const ERROR_IF_EXISTS = 3;

export type WireCommand =
  | { readonly write: Write }
  | { readonly view: { readonly input: WireRelation; readonly name: string; readonly replaces: boolean } }
  | { readonly statement: { readonly text: string } };

export type WirePlan = { readonly root: WireRelation } | { readonly command: WireCommand };

/** It has one property, or none for a type that we lack. The simple types are named as in SQL. */
export interface WireType {
  readonly decimal?: { readonly precision?: number; readonly scale?: number };
  readonly yearMonth?: { readonly start?: number; readonly end?: number };
  readonly dayTime?: { readonly start?: number; readonly end?: number };
  readonly array?: { readonly element: WireType; readonly nullable?: boolean };
  readonly mapOf?: { readonly key: WireType; readonly value: WireType; readonly nullable?: boolean };
  readonly struct?: {
    readonly fields?: readonly { readonly name?: string; readonly type: WireType; readonly nullable?: boolean }[];
  };
  readonly string?: { readonly collation?: string };
  readonly time?: { readonly precision?: number };
  readonly timestampNtz?: object;
}

export interface SessionIds {
  readonly sessionId?: string;
  readonly serverSessionId?: string;
}

interface WireResult extends SessionIds {
  readonly responseId?: string;
  readonly batch?: { readonly rowCount?: number; readonly startOffset?: number; readonly data?: Uint8Array };
  readonly statement?: { readonly relation?: WireRelation };
  /** Only the last response has it. */
  readonly complete?: object;
}

interface ErrorDetails extends SessionIds {
  /** This, and each `cause`, is a place among the errors. */
  readonly root?: number;
  readonly errors?: readonly { readonly message?: string; readonly cause?: number }[];
}

export interface Responses {
  readonly Config: SessionIds;
  readonly AnalyzePlan: SessionIds & {
    readonly schema?: { readonly type?: WireType };
    readonly files?: { readonly uris?: readonly string[] };
  };
  readonly ExecutePlan: WireResult;
  readonly ReattachExecute: WireResult;
  readonly ReleaseExecute: SessionIds;
  readonly ReleaseSession: SessionIds;
  readonly FetchErrorDetails: ErrorDetails;
}

function codec<Message extends object>(name: string): [(message: Message) => Buffer, (bytes: Buffer) => Message] {
  const type = root.lookupType(name);
  return [
    (message) => Buffer.from(type.encode(message).finish()),
    (bytes) => type.toObject(type.decode(bytes), { longs: Number }) as Message,
  ];
}

export function methodOf<Name extends keyof Responses>(name: Name): MethodDefinition<object, Responses[Name]> {
  const [requestSerialize, requestDeserialize] = codec(`${name}Request`);
  const isStream = name === "ExecutePlan" || name === "ReattachExecute";
  const responseName = isStream ? "ExecutePlanResponse" : `${name}Response`;
  const [responseSerialize, responseDeserialize] = codec<Responses[Name]>(responseName);
  return {
    path: `/spark.connect.SparkConnectService/${name}`,
    requestStream: false,
    responseStream: isStream,
    requestSerialize,
    requestDeserialize,
    responseSerialize,
    responseDeserialize,
  };
}

interface StatusDetails {
  /** Its `errorId` is the name under which the server keeps the causes of the error. */
  readonly ErrorInfo: { readonly metadata?: WireOptions };
  readonly RetryInfo: { readonly delay?: { readonly seconds?: number; readonly nanos?: number } };
}

/** The detail of this kind, if the status of the failed call has one. */
export function detailOf<Name extends keyof StatusDetails>(
  error: unknown,
  name: Name,
): StatusDetails[Name] | undefined {
  const [status] = (error as Partial<ServiceError>).metadata?.get("grpc-status-details-bin") ?? [];
  if (!status) return undefined;
  const [, readStatus] = codec<{ details?: { typeUrl?: string; content?: Buffer }[] }>("Status");
  const [, readDetail] = codec<StatusDetails[Name]>(name);
  try {
    const detail = readStatus(status as Buffer).details?.find(({ typeUrl }) =>
      typeUrl?.endsWith(`/google.rpc.${name}`),
    );
    return detail && readDetail(detail.content ?? Buffer.alloc(0));
  } catch {
    // Details that are damaged must not hide the error itself.
    return undefined;
  }
}
