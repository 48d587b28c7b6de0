/** `firesteel/runtime`: what built modules import. Written by `npm run update:runtime`; no name may leave it. */
export { attempt } from "./attempt.js";
export { notNull, propertyOf, rowFailure } from "./boundary/invalid-input.js";
export { readDate, readDecimal, readTimestamp } from "./boundary/read-parsed.js";
export { asMap, mapSize, readArray, readInteger, readNull, readObject } from "./boundary/read-plain.js";
export { readNullable } from "./boundary/read-value.js";
export { longToBigInt, mapToObject, microsToDate } from "./boundary/write.js";
export {
  append,
  appendInPlace,
  checkedIndex,
  concatArrays,
  concatArraysInPlace,
  copyArray,
  flattenArrays,
  indexAtPosition,
  insertAt,
  joinStrings,
  positionOf,
  repeatElement,
  reverseSequence,
  sequenceLength,
  sliceArray,
} from "./collections/arrays.js";
export { concatBytes, concatStrings } from "./collections/concat.js";
export { insertEntry, valueForKey, zipMaps } from "./collections/map-keys.js";
export { concatMaps, mapFromArrays, mapFromEntries } from "./collections/maps.js";
export {
  arraysOverlap,
  differenceOfArrays,
  distinctElements,
  intersectionOfArrays,
  unionOfArrays,
} from "./collections/sets.js";
export { comparatorResult, sortArray, sortWith } from "./collections/sorting.js";
export { FiresteelError } from "./errors.js";
export { crc32, md5Digest, sha1Digest, sha2Digest } from "./hashes/digests.js";
export { murmurHashOf, xxHashOf } from "./hashes/values.js";
export { jsonTuple } from "./json/extract.js";
export { enterLimits, leaveLimits, spend, weigh, weighText } from "./limits.js";
export { not, unchanged } from "./logic.js";
export { checkModuleFormat } from "./module-format.js";
export { bytesOfHex, convertBase, hexOfBytes, inBase } from "./numbers/bases.js";
export {
  bitAt,
  bitwiseAnd,
  bitwiseNot,
  bitwiseOr,
  bitwiseXor,
  countBits,
  shiftLeft,
  shiftRight,
  shiftRightUnsigned,
} from "./numbers/bits.js";
export {
  booleanToNumber,
  decimalToFloat,
  doubleToInteger,
  floatingToDecimal,
  integerToBytes,
  integerToInteger,
  longToDouble,
  numberToBoolean,
  stringToBoolean,
  stringToDecimal,
  stringToFloating,
  stringToInteger,
} from "./numbers/casts.js";
export { decimalToDouble, divideDecimals, fitDecimal, formatDecimal, rescale } from "./numbers/decimals.js";
export {
  absoluteDouble,
  addDoubles,
  divideDoubles,
  doubleRemainder,
  multiplyDoubles,
  negateDouble,
  subtractDoubles,
  toFloat,
} from "./numbers/floats.js";
export {
  addIntegers,
  divideIntegers,
  integerRemainder,
  multiplyIntegers,
  negateInteger,
  subtractIntegers,
} from "./numbers/integers.js";
export { add, multiply, quotient, subtract } from "./numbers/long.js";
export {
  angleOf,
  applyMath,
  factorial,
  hypotenuse,
  isNotANumber,
  positiveFloatingRemainder,
  positiveRemainder,
  raiseToPower,
  ratio,
  widthBucket,
} from "./numbers/maths.js";
export {
  nearestWhole,
  negateWideDecimal,
  roundDecimal,
  roundDouble,
  roundInteger,
  wholeBeside,
} from "./numbers/rounding.js";
export { cosineSimilarity, euclideanDistance, innerProduct, normaliseVector, vectorNorm } from "./numbers/vectors.js";
export { identitySet, isAmong, isAtLeast, isAtMost, isEqual, isGreater, isLess, orderingOf } from "./ordering.js";
export { raiseError } from "./raise.js";
export { normalRandom, randomUuid, shuffled, twister, uniformRandom, xorshift } from "./random.js";
export { fromBase32, fromBase64, fromStrictBase64, toBase32, toBase64 } from "./text/base-n.js";
export {
  bitsInBytes,
  byteLength,
  bytesToLatin1,
  decodeText,
  encodeText,
  latin1ToBytes,
  utf8Length,
} from "./text/charsets.js";
export { firstCodePoint, latin1Character, textLength } from "./text/code-points.js";
export { display, plainText } from "./text/display.js";
export {
  decimalFormatOf,
  decimalFormatWith,
  formatDoubleNumber,
  formatExactNumber,
} from "./text/formats/decimal-format.js";
export { formatPictured, parsePictured } from "./text/formats/pictures.js";
export { printFormatOf, printFormatted } from "./text/formats/printf.js";
export { capitaliseWords, lowerCase, upperCase } from "./text/letter-case.js";
export { jaroWinkler, levenshtein, passesLuhn, soundex } from "./text/likeness.js";
export { joinWithSeparator, maskText, noSuchChoice, quoteText, translateText, translationOf } from "./text/rewrite.js";
export {
  containsText,
  endsWithText,
  findInList,
  findOccurrence,
  locate,
  replaceText,
  splitPart,
  startsWithText,
  substringIndex,
} from "./text/search.js";
export {
  codePointSet,
  leftmost,
  overlay,
  padLeft,
  padRight,
  repeatText,
  rightmost,
  substring,
  trimCharacters,
  trimSpaces,
} from "./text/slices.js";
export { textToBytes } from "./text/utf8.js";
export { dayOf, secondOf } from "./time/calendar.js";
export {
  dateToInstant,
  dateToLocal,
  decimalToTimestamp,
  doubleToTimestamp,
  instantToDate,
  integerToTimestamp,
  stringToDate,
  stringToTimestamp,
  timestampToDouble,
} from "./time/casts.js";
export { currentMicros } from "./time/clock.js";
export { numberToInterval, stringToInterval, truncateInterval } from "./time/intervals.js";
export { formatDate, formatDuration, formatInstant, formatLocalTimestamp, formatPeriod } from "./time/iso.js";
export { toInstant, toLocal, zoneOf } from "./time/zones.js";
