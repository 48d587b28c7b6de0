/** Whether a connection uses TLS, and how the server proves who it is. */
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { isIP } from "node:net";
import { connect, createSecureContext, type SecureContext } from "node:tls";
import { ChannelCredentials, credentials, type experimental } from "@grpc/grpc-js";
import { badCall, fileFailure } from "../files/failures.js";
import type { Connection } from "./connection-string.js";

const ROOTS_VARIABLE = "GRPC_DEFAULT_SSL_ROOTS_FILE_PATH";

/**
 * TLS to an IP address. gRPC's own would send the address as the server's name, which TLS forbids and some hosts refuse to
 * do. This sends no name, and the certificate must still list the address.
 */
class AddressCredentials extends ChannelCredentials {
  private readonly secureContext: SecureContext;

  /** It obeys the same variables as gRPC's own. */
  constructor(private readonly address: string) {
    super();
    const { [ROOTS_VARIABLE]: roots, GRPC_SSL_CIPHER_SUITES: ciphers } = process.env;
    this.secureContext = createSecureContext({ ca: roots ? readFileSync(roots) : undefined, ciphers });
  }

  _isSecure(): boolean {
    return true;
  }

  _equals(other: ChannelCredentials): boolean {
    return other === this;
  }

  _createSecureConnector(): experimental.SecureConnector {
    const { address: host, secureContext } = this;
    return {
      async connect(plain) {
        const socket = connect({ socket: plain, host, secureContext, ALPNProtocols: ["h2"], rejectUnauthorized: true });
        await once(socket, "secureConnect");
        return { socket, secure: true };
      },
      waitForReady: async () => {},
      getCallCredentials: credentials.createEmpty,
      destroy() {},
    };
  }
}

export function credentialsOf({ host, usesTls }: Connection): ChannelCredentials {
  if (!usesTls) return credentials.createInsecure();
  const address = host.replace(/^\[|\]$/g, "");
  try {
    return isIP(address) ? new AddressCredentials(address) : credentials.createSsl();
  } catch (error) {
    const certificate = `the certificate ${process.env[ROOTS_VARIABLE]}, which ${ROOTS_VARIABLE} names`;
    badCall(fileFailure(error, "read", certificate).reason);
  }
}
