import * as types from "../../../runtime/types.js";
import { parseDdl } from "../../language/syntax/ddl.js";
import type { WireType } from "./protocol.js";

/** Where DAY is among the units. */
const FIRST_DAY_TIME_UNIT = 2;

/** The server's type as ours. `lacking` gives what stands for one that we lack, in the column or field of this name. */
export function typeFromWire(wire: WireType, lacking: (name: string) => types.DataType, name = ""): types.DataType {
  const { decimal, yearMonth, dayTime, array, mapOf, struct } = wire;
  const part = (type: WireType): types.DataType => typeFromWire(type, lacking, name);
  const interval = yearMonth ?? dayTime;
  if (interval) {
    const units = yearMonth
      ? types.INTERVAL_UNITS.slice(0, FIRST_DAY_TIME_UNIT)
      : types.INTERVAL_UNITS.slice(FIRST_DAY_TIME_UNIT);
    return types.intervalType(units[interval.start ?? 0], units[interval.end ?? units.length - 1]);
  }
  if (decimal) return types.decimalType(decimal.precision ?? 10, decimal.scale ?? 0);
  if (array) return types.arrayType(part(array.element), array.nullable === true);
  if (mapOf) return types.mapType(part(mapOf.key), part(mapOf.value), mapOf.nullable === true);
  if (struct) {
    const fields = (struct.fields ?? []).map(({ name: own = "", type, nullable = false }) => ({
      name: own,
      type: typeFromWire(type, lacking, own),
      nullable,
    }));
    return types.structType(fields);
  }
  if (wire.string?.collation) return types.collatedType(wire.string.collation);
  if (wire.time) return types.timeType(wire.time.precision ?? types.TIME.precision);
  if (wire.timestampNtz) return types.TIMESTAMP_NTZ;
  const [simple] = Object.keys(wire);
  return simple ? parseDdl(simple) : lacking(name);
}
