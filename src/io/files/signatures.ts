/** The codecs and the binary formats that can be told from a file's first bytes or its name, so that none is taken for text. */
import { fail } from "../../../runtime/errors.js";

interface FileSignature {
  readonly name: string;
  readonly extensions: readonly string[];
  /** It matches the first bytes, written in hexadecimal. */
  readonly magic?: RegExp;
}

const READABLE_CODECS = ["gzip", "deflate", "zstd"] as const;
export type Codec = (typeof READABLE_CODECS)[number];

/** Enough of a file for any signature. */
export const SIGNATURE_BYTES = 512;

const CODECS: readonly FileSignature[] = [
  { name: "gzip", extensions: ["gz", "gzip"], magic: /^1f8b/ },
  { name: "deflate", extensions: ["deflate", "zz"], magic: /^78(9c|da)/ },
  { name: "zstd", extensions: ["zst", "zstd"], magic: /^(28b52ffd|5.2a4d18)/ },
  { name: "bzip2", extensions: ["bz2", "bzip2"], magic: /^425a683.(314159265359|177245385090)/ },
  { name: "Snappy", extensions: ["snappy", "sz"], magic: /^(ff060000734e61507059|82534e41505059)/ },
  { name: "LZ4", extensions: ["lz4"], magic: /^(04224d18|02214c18|4c5a34426c6f636b)/ },
  { name: "xz", extensions: ["xz"], magic: /^fd377a585a00/ },
  { name: "LZMA", extensions: ["lzma"], magic: /^5d0000/ },
  { name: "LZO", extensions: ["lzo", "lzo_deflate"], magic: /^894c5a4f/ },
  { name: "LZW", extensions: ["z"], magic: /^1f9d/ },
  { name: "Brotli", extensions: ["br"] },
  // Hadoop starts with no magic, but with the two lengths of a block, which is 256 kB at most.
  { name: "Hadoop's Snappy or LZ4", extensions: [], magic: /^(000[0-4]....){2}(?!00)../ },
];

const PARQUET: FileSignature = { name: "Parquet", extensions: [], magic: /^5041523115/ };
/** A stream from before Arrow 0.15 has no marker. It starts with its schema's length, and then a small offset into it. */
const ARROW: FileSignature = {
  name: "Arrow",
  extensions: [],
  magic: /^(4152524f57310000|ffffffff|4645413100|.[048c]....00(0[48c]|1[048c])000000)/,
};

const OTHER_FORMATS: readonly FileSignature[] = [
  // The letters are followed by a control character, which tells them from a header such as "ORCID".
  { name: "ORC", extensions: ["orc"], magic: /^4f5243(..){0,3}(0[0-8]|1.)/ },
  { name: "Avro", extensions: ["avro"], magic: /^4f626a01/ },
  { name: "XML", extensions: ["xml"], magic: /^(efbbbf)?3c3f786d6c/ },
  { name: "a Hadoop sequence file", extensions: ["seq"], magic: /^5345510[1-6]/ },
  { name: "an Excel workbook or a ZIP archive", extensions: ["xlsx", "ods", "zip"], magic: /^504b0304/ },
  { name: "an old Excel workbook", extensions: ["xls"], magic: /^d0cf11e0/ },
  { name: "a tar archive", extensions: ["tar", "tgz"], magic: /^.{514}7573746172(00|202000)/ },
  { name: "a 7z archive", extensions: ["7z"], magic: /^377abcaf271c/ },
  { name: "an SQLite database", extensions: ["sqlite"], magic: /^53514c69746520666f726d6174203300/ },
];

function byExtension(signatures: readonly FileSignature[], extension = ""): FileSignature | undefined {
  return signatures.find(({ extensions }) => extensions.includes(extension));
}

function byMagic(signatures: readonly FileSignature[], head: Buffer): FileSignature | undefined {
  const hex = head.toString("hex", 0, SIGNATURE_BYTES);
  return signatures.find(({ magic }) => magic?.test(hex));
}

/** What a name such as `a.csv.gz` says: the extension of its format, and its codec. */
export function suffixesOf(name: string): { extension: string | undefined; codec: string | undefined } {
  const suffixes = /(\.\w+){1,2}$/.exec(name.toLowerCase())?.[0] ?? "";
  const [last, previous] = suffixes.split(".").slice(1).reverse();
  const codec = byExtension(CODECS, last)?.name;
  return { extension: codec ? previous : last, codec };
}

export function isArrow(head: Buffer): boolean {
  return byMagic([ARROW], head) !== undefined;
}

/** Whether the extension is that of a format that is known, and that we neither read nor write. */
export function isOtherFormat(extension: string | undefined): boolean {
  return byExtension(OTHER_FORMATS, extension) !== undefined;
}

/**
 * Whether it is text, Parquet or Arrow, whatever its name says. A browser may unpack a file as it fetches it, and leave
 * the name as it was.
 */
function isPlainlyReadable(head: Buffer): boolean {
  const start = head.subarray(0, SIGNATURE_BYTES);
  const isControl = (byte: number): boolean => byte < 9 || (byte > 13 && byte < 32);
  const isText = !start.some(isControl) && !new TextDecoder().decode(start, { stream: true }).includes("\ufffd");
  return isText || byMagic([PARQUET, ARROW], head) !== undefined;
}

/** The codec of a file that starts with these bytes, if it is compressed. One that we cannot read is refused. */
export function codecOf(head: Buffer, name: string): Codec | undefined {
  let codec = byMagic(CODECS, head)?.name;
  if (codec === undefined && !isPlainlyReadable(head)) codec = suffixesOf(name).codec;
  if (codec === undefined || READABLE_CODECS.includes(codec as Codec)) return codec as Codec | undefined;
  fail(
    "INVALID_INPUT",
    `${name} is compressed with ${codec}, which Firesteel cannot read. Unpack it first, or use gzip or zstd.`,
  );
}

/** Refuses content, which has been decompressed, that is to be read as text and is something else. */
export function checkIsText(head: Buffer, name: string, format: string): void {
  const codec = byMagic(CODECS, head);
  let other = byMagic([PARQUET, ARROW, ...OTHER_FORMATS], head);
  if (!other && !isPlainlyReadable(head)) other = byExtension(OTHER_FORMATS, suffixesOf(name).extension);
  const found = codec ? `data that is compressed with ${codec.name}` : other?.name;
  // XML is text, so its lines can be read.
  if (found === "XML" && format === "TEXT") return;
  const advice = found === "ORC" || found === "Avro" ? " Only a cluster can read that: use --remote." : "";
  if (found) fail("INVALID_INPUT", `${name} is not ${format}. It looks like ${found}.${advice}`);
}
