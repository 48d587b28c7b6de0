import { once } from "node:events";
import { type AddressInfo, connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

const HOST = "127.0.0.1";

/**
 * A proxy on loopback to a port on loopback. It cuts a connection in place of passing on a piece of data for which `cuts`
 * is true. It gives its own connection string.
 */
export async function cuttingProxy(port: number, cuts: (data: Buffer, isRequest: boolean) => boolean): Promise<string> {
  const proxy = createServer((client) => {
    const server = connect(port, HOST);
    for (const [from, to] of [
      [client, server],
      [server, client],
    ]) {
      from.on("error", () => {}).on("close", () => to.end());
      from.on("data", (data) => {
        if (cuts(data, from === client)) from.destroy();
        else if (to.writable) to.write(data);
      });
    }
  }).listen(0, HOST);
  await once(proxy, "listening");
  onTestFinished(() => void proxy.close());
  return `sc://${HOST}:${(proxy.address() as AddressInfo).port}`;
}
