/** Values to and from the JSON of a recorded case. README.md beside this file gives the tags. */
export function decode(v) {
  if (v === null || typeof v !== "object") return v;
  if (Array.isArray(v)) return v.map(decode);
  if ("$big" in v) return BigInt(v.$big);
  if ("$num" in v) return Number(v.$num);
  if ("$bin" in v) return Uint8Array.from(Buffer.from(v.$bin, "hex"));
  if ("$date" in v) return new Date(v.$date);
  if ("$json" in v) return JSON.parse(v.$json);
  if ("$map" in v) return new Map(v.$map.map(decode));
  return Object.fromEntries(Object.entries(v).map(([key, value]) => [key, decode(value)]));
}

export function encode(v) {
  if (typeof v === "bigint") return { $big: String(v) };
  if (typeof v === "number") return Object.is(v, -0) ? { $num: "-0.0" } : Number.isFinite(v) ? v : { $num: String(v) };
  if (v === null || typeof v !== "object") return v;
  if (Array.isArray(v)) return v.map(encode);
  if (v instanceof Uint8Array) return { $bin: Buffer.from(v).toString("hex") };
  if (v instanceof Date) return { $date: Number.isNaN(v.getTime()) ? null : v.getTime() };
  if (v instanceof Map) return { $map: [...v].map(encode) };
  return Object.fromEntries(Object.entries(v).map(([key, value]) => [key, encode(value)]));
}
