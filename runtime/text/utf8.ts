const ENCODER = /* @__PURE__ */ new TextEncoder();
const DECODER = /* @__PURE__ */ new TextDecoder("utf-8", { ignoreBOM: true });

export function textToBytes(text: string): Uint8Array {
  return ENCODER.encode(text);
}

/** A byte that is not valid UTF-8 becomes U+FFFD. */
export function bytesToText(bytes: Uint8Array): string {
  return DECODER.decode(bytes);
}
