import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, connect, createServer } from "node:net";
import { vi } from "vitest";
import { sparkCommand } from "./spark.mjs";

const HOST = "127.0.0.1";
const START_MS = 180_000;

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, HOST);
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

/** A real Spark Connect server on loopback, which works in this folder. */
export async function startServer(folder: string) {
  vi.stubEnv("SPARK_CONNECT_AUTHENTICATE_TOKEN", undefined);
  const port = await freePort();
  const { command, args, env } = sparkCommand(
    "-Dspark.master=local[2]",
    "-Dspark.app.name=connect",
    `-Dspark.connect.grpc.binding.address=${HOST}`,
    `-Dspark.connect.grpc.binding.port=${port}`,
    "org.apache.spark.sql.connect.service.SparkConnectServer",
  );
  const spark = spawn(command, args, { env, cwd: folder, stdio: "ignore" });
  const stop = async () => {
    if (spark.kill()) await once(spark, "exit");
  };
  const listens = async () => {
    const socket = connect(port, HOST);
    await once(socket, "connect");
    socket.destroy();
  };
  await vi.waitFor(listens, { timeout: START_MS, interval: 500 }).catch(async (error) => {
    await stop();
    throw error;
  });
  return { port, address: `sc://${HOST}:${port}`, stop };
}
