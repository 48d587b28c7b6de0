/**
 * The footer of a file. The logical type of an integer has its width in one byte, but hyparquet-writer gives that Thrift's
 * type for 32 bits, and other readers then refuse the file. So its footer is a draft, in which those types are replaced.
 */
import { deserializeTCompactProtocol } from "hyparquet/src/thrift.js";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { serializeTCompactProtocol, ThriftStruct } from "hyparquet-writer/src/thrift.js";
import { dataViewOf } from "../../../../runtime/typed-arrays.js";

export type WrittenMetadata = Parameters<typeof writeMetadata>[1];

/** The types of a field in Thrift's compact protocol, where a boolean's type is its value. */
const THRIFT = { true: 1, false: 2, byte: 3 };
/** The fields that lead from the footer to the logical type of an integer, by their numbers in Parquet's format. */
const FIELD = { schema: "field_2", logicalType: "field_10", integer: "field_10" } as const;

/** The metadata, and then its length. */
export function footerBytes(metadata: WrittenMetadata): Uint8Array {
  const draft = new ByteWriter();
  writeMetadata(draft, metadata);
  const fields = deserializeTCompactProtocol({ view: dataViewOf(draft.getBytes()), offset: 0 });
  for (const [i, { logical_type: logical }] of metadata.schema.entries()) {
    if (logical?.type !== "INTEGER") continue;
    fields[FIELD.schema][i][FIELD.logicalType][FIELD.integer] = new ThriftStruct([
      [1, THRIFT.byte, logical.bitWidth],
      [2, THRIFT[`${logical.isSigned}`], logical.isSigned],
    ]);
  }
  const footer = new ByteWriter();
  serializeTCompactProtocol(footer, fields);
  footer.appendUint32(footer.offset);
  return footer.getBytes();
}
