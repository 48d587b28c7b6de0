import { once } from "node:events";
import { constants, createServer } from "node:http2";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { Channel, keepaliveOptions } from "../../../../src/io/connect/channel.js";
import { parseConnection } from "../../../../src/io/connect/connection-string.js";
import { failureOf } from "../../../../src/io/connect/server-errors.js";

const DEFAULTS = {
  "grpc.keepalive_time_ms": 300_000,
  "grpc.keepalive_timeout_ms": 20_000,
  "grpc.keepalive_permit_without_calls": 0,
};

test.for([
  ["", DEFAULTS],
  ["grpc_keepalive_time_ms=30000", { ...DEFAULTS, "grpc.keepalive_time_ms": 30_000 }],
  ["grpc_keepalive_timeout_ms=5", { ...DEFAULTS, "grpc.keepalive_timeout_ms": 5 }],
  ["grpc_keepalive_without_calls=True", { ...DEFAULTS, "grpc.keepalive_permit_without_calls": 1 }],
  ["grpc_keepalive_enabled=false;grpc_keepalive_time_ms=30000", {}],
] as const)("pings are five minutes apart, unless the connection string says otherwise: %s", ([text, expected]) => {
  const connection = parseConnection(`sc://localhost/;${text}`);
  expect(keepaliveOptions(connection)).toEqual(expected);
  expect(connection.headers.size).toBe(0);
});

test.for([
  ["grpc_keepalive_enabled", "1"],
  ["grpc_keepalive_without_calls", ""],
  ["grpc_keepalive_time_ms", "30s"],
  ["grpc_keepalive_time_ms", "0"],
  ["grpc_keepalive_time_ms", "2147483648"],
  ["grpc_keepalive_timeout_ms", "-1"],
  ["grpc_keepalive_timeout_ms", "1.5"],
])("a bad value is refused by its name: %s=%s", ([name, value]) => {
  expect(() => parseConnection(`sc://localhost/;${name}=${value}`)).toThrow(`has a ${name} that is`);
});

test("a server that keeps a call waiting is pinged, and the error names the parameter if it objects", async () => {
  const server = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  const channel = new Channel(parseConnection(`sc://127.0.0.1:${port}/;grpc_keepalive_time_ms=10`));
  onTestFinished(() => channel.close());
  const call = channel.ask("Config", {});
  const [session] = await once(server, "session");
  await once(session, "ping");
  session.goaway(constants.NGHTTP2_ENHANCE_YOUR_CALM, 0, Buffer.from("too_many_pings"));
  session.destroy();
  const failure = call.catch((error) => failureOf(error, channel));
  expect(await failure).toMatchObject({ message: expect.stringContaining("grpc_keepalive_time_ms is shorter") });
});
