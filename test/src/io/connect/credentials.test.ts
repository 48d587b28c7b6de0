/** TLS, through a server on loopback that passes each connection on to the mock of Spark. */
import { execFile } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, connect } from "node:net";
import { networkInterfaces } from "node:os";
import { pipeline } from "node:stream";
import { createServer } from "node:tls";
import { promisify } from "node:util";
import { generate } from "selfsigned";
import { describe, expect, onTestFinished, test } from "vitest";
import { MAIN } from "../../../support/command-line.js";
import { mockSpark } from "../../../support/mock-spark.js";
import { fileOf } from "../formats/files.js";

const ALL_ROWS = '{"id":1}\n{"id":2}\n{"id":3}\n';

/** A key, and a certificate that it has signed for these names or addresses. */
async function certified(name: string, altNames) {
  const extensions = [{ name: "subjectAltName", altNames }] as const;
  const made = await generate([{ name: "commonName", value: name }], {
    keyType: "ec",
    algorithm: "sha256",
    extensions,
  });
  return `${made.private}\n${made.cert}`;
}

const ADDRESSES = await certified(
  "addresses",
  ["127.0.0.1", "::1"].map((ip) => ({ type: 7, ip })),
);
const LOCALHOST = await certified("localhost", [{ type: 2, value: "localhost" }]);
const hasIpv6 = Object.values(networkInterfaces()).some((all) => all.some(({ address }) => address === "::1"));

/** The run has its own process, since gRPC reads the trusted certificates only once. */
async function runOverTls(host: string, shown: string, trusted: string) {
  const spark = await mockSpark();
  const names = new Set();
  const server = createServer({ key: shown, cert: shown, ALPNProtocols: ["h2"] }, (socket) => {
    names.add(socket.servername);
    pipeline(socket, connect(spark.port, "127.0.0.1"), socket, () => {});
  }).listen(0, host === "[::1]" ? "::1" : "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const remote = `sc://${host}:${(server.address() as AddressInfo).port}/;use_ssl=true`;
  const env = { ...process.env, GRPC_DEFAULT_SSL_ROOTS_FILE_PATH: fileOf("roots.pem", trusted) };
  const run = promisify(execFile)(process.execPath, [MAIN, "run", "/a.parquet", "--remote", remote], { env });
  const { stdout, stderr } = await run.catch((failure) => failure);
  return { stdout, stderr, names: [...names], calls: spark.calls };
}

describe.for(hasIpv6 ? ["127.0.0.1", "[::1]"] : ["127.0.0.1"])("TLS to %s", (host) => {
  test("does not send the address as the server's name", async () => {
    expect(await runOverTls(host, ADDRESSES, ADDRESSES)).toMatchObject({
      stdout: ALL_ROWS,
      stderr: "",
      names: [false],
    });
  });

  test.for([
    ["does not list the address", LOCALHOST, LOCALHOST, /over TLS.*does not match/],
    ["is not trusted", ADDRESSES, LOCALHOST, /over TLS.*self.signed/],
  ] as const)("is refused if the certificate %s", async ([, shown, trusted, reason]) => {
    expect(await runOverTls(host, shown, trusted)).toMatchObject({ stderr: expect.stringMatching(reason), calls: [] });
  });
});

test("TLS to a name sends that name", async () => {
  expect(await runOverTls("localhost", LOCALHOST, LOCALHOST)).toMatchObject({ stdout: ALL_ROWS, names: ["localhost"] });
});
