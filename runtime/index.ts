/**
 * `firesteel/runtime`: what built modules import. A name that has been released may never leave it, so add one only
 * when `firesteel build` refuses an expression for want of it.
 */
export { attempt } from "./attempt.js";
export { notNull, propertyOf, rowError } from "./boundary/invalid-input.js";
export { arrayReader, mapReader, notNullReader, structReader } from "./boundary/read-nested.js";
export {
  readCalendarInterval,
  readDate,
  readDecimal,
  readDuration,
  readLocalTimestamp,
  readPeriod,
  readTime,
  readTimestamp,
} from "./boundary/read-parsed.js";
export {
  asMap,
  mapSize,
  readBinary,
  readCollated,
  readElements,
  readInteger,
  readNull,
  readObject,
  readPrimitive,
} from "./boundary/read-plain.js";
export {
  floatingForJson,
  longForJson,
  longToBigInt,
  mapToKeyValues,
  mapToObject,
  microsToDate,
  microsToValidDate,
} from "./boundary/write.js";
export { aesDecrypt, aesEncrypt } from "./ciphers/aes.js";
export {
  capitaliseCollated,
  ignoringCase,
  isLikeIgnoringCase,
  lowerCaseCollated,
  translateCollated,
  trimCollated,
  upperCaseCollated,
} from "./collations/characters.js";
export { collatedOrdering, collationNamed, foldedKey } from "./collations/collation.js";
export {
  containsCollated,
  endsWithCollated,
  findCollated,
  findInListCollated,
  locateCollated,
  replaceCollated,
  splitPartCollated,
  splitToMapCollated,
  startsWithCollated,
  substringIndexCollated,
} from "./collations/searches.js";
export { indexArray, isInIndex, isSearchedOften, positionInIndex, searchCounter } from "./collections/array-index.js";
export {
  addSizes,
  append,
  appendInPlace,
  checkedIndex,
  concatArrays,
  concatArraysInPlace,
  copyArray,
  indexAtPosition,
  insertAt,
  repeatElement,
  reverseSequence,
  sequenceItem,
  sequenceLength,
  sliceLength,
} from "./collections/arrays.js";
export { concatBytes, concatStrings, extendText } from "./collections/concat.js";
export { indexRows, onlyRow, rowsWithKey } from "./collections/constant-tables.js";
export { addDistinct, distinctValues } from "./collections/distinct.js";
export { containsKey, insertEntry, presentKey, valueForKey } from "./collections/map-keys.js";
export { copyMap, mapFromArrays, mergeMaps, mergeMapsInPlace } from "./collections/maps.js";
export { keyByOrder } from "./collections/ordered-table.js";
export {
  arraysOverlap,
  differenceOfArrays,
  intersectionOfArrays,
} from "./collections/sets.js";
export { comparatorResult, sortArray, sortWith } from "./collections/sorting.js";
export {
  concatMaps,
  display,
  distinctElements,
  flattenArrays,
  fromJson,
  joinStrings,
  jsonDecoder,
  jsonEncoder,
  mapFromEntries,
  murmurHashOf,
  orderingOf,
  positionOf,
  readArray,
  readNullable,
  rowFailure,
  sliceArray,
  toJson,
  unionOfArrays,
  weighArrays,
  xxHashOf,
} from "./compatibility.js";
export { deferred } from "./deferred.js";
export { FiresteelError } from "./errors.js";
export { crc32, md5Digest, sha1Digest, sha2Digest } from "./hashes/digests.js";
export { hmacDigest } from "./hashes/hmac.js";
export {
  hashBytes,
  hashDouble,
  hashFloat,
  hashInt,
  hashLong,
  hashText,
  hashWideDecimal,
  murmurHash,
  sequenceHasher,
  xxHash,
} from "./hashes/values.js";
export { inputFileName } from "./input-file.js";
export { getJsonObject, jsonArrayLength, jsonObjectKeys, jsonPathOf, jsonTuple } from "./json/extract.js";
export { floatingToJson, quoteJson } from "./json/print.js";
export { identityOf, identitySet, isAmong, sequenceKey } from "./keys.js";
export { checkSize, enterLimits, isLimited, leaveLimits, spend, withDefaultLimits } from "./limits.js";
export { not, unchanged } from "./logic.js";
export { checkModuleFormat } from "./module-format.js";
export { bytesOfHex, convertBase, inBase } from "./numbers/bases.js";
export { bitmapBucket, bitmapPosition, countBitmap } from "./numbers/bitmap-buckets.js";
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
export {
  decimalToDouble,
  divideDecimals,
  fitDecimal,
  formatDecimal,
  rescale,
  wideQuotient,
} from "./numbers/decimals.js";
export {
  absoluteDouble,
  addDoubles,
  divideDoubles,
  doubleRemainder,
  formatFloating,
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
export { add, divideRounding, multiply, quotient, subtract } from "./numbers/long.js";
export {
  angleOf,
  applyMath,
  factorial,
  hypotenuse,
  isNotANumber,
  positiveFloatingRemainder,
  positiveRemainder,
  ratio,
  widthBucket,
} from "./numbers/maths.js";
export { raiseToPower } from "./numbers/power.js";
export {
  nearestWhole,
  negateWideDecimal,
  roundDecimal,
  roundDouble,
  roundInteger,
  wholeBeside,
} from "./numbers/rounding.js";
export { cosineSimilarity, euclideanDistance, innerProduct, normaliseVector, vectorNorm } from "./numbers/vectors.js";
export {
  arrayOrdering,
  compareBytes,
  compareDoubles,
  comparePlain,
  compareStrings,
  isAtLeast,
  isAtMost,
  isEqual,
  isGreater,
  isLess,
  structOrdering,
} from "./ordering.js";
export { isLike, likePattern } from "./patterns/like.js";
export { linearRegex } from "./patterns/linear-regex.js";
export { nativeRegex } from "./patterns/native-regex.js";
export { replaceMatches } from "./patterns/replacing.js";
export {
  countMatches,
  extractGroup,
  extractGroups,
  firstMatch,
  hasMatch,
  matchPosition,
} from "./patterns/searching.js";
export { splitAtMatches, splitToMap } from "./patterns/splitting.js";
export { applyMethod, bindConstant } from "./prepared.js";
export { queryFunction } from "./queries/driver.js";
export { raiseError } from "./raise.js";
export {
  normalRandom,
  randomBetween,
  randomText,
  randomUuid,
  shuffled,
  twister,
  uniformRandom,
  xorshift,
} from "./random.js";
export { withoutQuotes } from "./records/bare-text.js";
export { csvParser, schemaOfCsv } from "./records/csv/from-csv.js";
export { csvPrinter } from "./records/csv/to-csv.js";
export { jsonParser, schemaOfJson } from "./records/json/from-json.js";
export { jsonPrinter } from "./records/json/to-json.js";
export { arrayFromJson, mapFromJson, structFromJson } from "./records/read.js";
export {
  booleanFromJson,
  bytesFromJson,
  calendarIntervalFromJson,
  dateFromJson,
  decimalFromJson,
  floatingFromJson,
  integerFromJson,
  intervalFromJson,
  localTimestampFromJson,
  nothingFromJson,
  textFromJson,
  timeFromJson,
  timestampFromJson,
} from "./records/read-scalar.js";
export { typeTree } from "./records/type-tree.js";
export {
  arrayToJson,
  bytesToJson,
  entriesToJson,
  formatInQuotes,
  mapToJson,
  structToJson,
  timeToJson,
  writerByPattern,
} from "./records/write.js";
export { xmlParser } from "./records/xml/from-xml.js";
export { schemaOfXml } from "./records/xml/infer.js";
export { xmlPrinter } from "./records/xml/to-xml.js";
export { idCounter, nextId } from "./row-ids.js";
export {
  fromBase32,
  fromBase64,
  fromStrictBase64,
  fromStrictHex,
  hexOfBytes,
  toBase32,
  toBase64,
  toUnbrokenBase64,
} from "./text/base-n.js";
export {
  bitsInBytes,
  byteLength,
  bytesToLatin1,
  decodeText,
  encodeText,
  latin1ToBytes,
  utf8Length,
  withoutLoneSurrogates,
} from "./text/charsets.js";
export { firstCodePoint, latin1Character, reverseText, textLength } from "./text/code-points.js";
export {
  displayAsHex,
  displayDateTime,
  displayInstant,
  formatScientificDecimal,
  mapDisplay,
  plainText,
  sequenceDisplay,
} from "./text/display.js";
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
export { splitSentences } from "./text/sentences.js";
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
export { bytesToText, onUtf8, textToBytes } from "./text/utf8.js";
export { isUtf8, refuseReplaced, validateUtf8 } from "./text/validity.js";
export {
  addDuration,
  addMonths,
  addMonthsToTimestamp,
  addUnits,
  durationBetween,
  monthsBetween,
  nextWeekday,
  unitsBetween,
} from "./time/arithmetic.js";
export { durationBucket, monthsBucket } from "./time/buckets.js";
export { dayOf, dayOfYear, secondOf, weekday, yearOf } from "./time/calendar.js";
export {
  displayCalendarInterval,
  formatCalendarInterval,
  stringToCalendarInterval,
} from "./time/calendar-interval-texts.js";
export {
  addCalendarInterval,
  addCalendarIntervalToDate,
  calendarDays,
  calendarMicros,
  calendarMonths,
  combineCalendarIntervals,
  divideCalendarInterval,
  hashCalendarInterval,
  makeCalendarInterval,
  multiplyCalendarInterval,
} from "./time/calendar-intervals.js";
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
export {
  clockField,
  dayName,
  dayOfMonth,
  dayOfWeek,
  isoDayOfWeek,
  lastDayOfMonth,
  monthName,
  monthOf,
  quarterOf,
  unitsWithin,
  weekOfYear,
  yearOfWeek,
} from "./time/fields.js";
export {
  checkedInterval,
  divideInterval,
  intervalToString,
  multiplyInterval,
  numberToInterval,
  stringToInterval,
  truncateInterval,
} from "./time/intervals.js";
export { formatDate, formatDuration, formatInstant, formatLocalTimestamp, formatPeriod } from "./time/iso.js";
export {
  approximateTimestamp,
  exactTimestamp,
  makeDate,
  makeDayTime,
  makeTimestamp,
  makeYearMonth,
} from "./time/making.js";
export { weekdayNamed } from "./time/names.js";
export { formatByPattern } from "./time/pattern-format.js";
export { matchPattern, parseByPattern } from "./time/pattern-parse.js";
export { formattingPattern, localFormattingPattern, localParsingPattern, parsingPattern } from "./time/patterns.js";
export { dateSequence, timestampSequence } from "./time/sequences.js";
export {
  approximateTime,
  exactTime,
  makeTime,
  moveTime,
  timestampToTime,
  timeToTimestamp,
  timeUnitNamed,
  timeUnitsBetween,
  truncateTime,
} from "./time/time-of-day.js";
export {
  displayTime,
  formatTime,
  formatTimeByPattern,
  formatTimeInMicros,
  parseTimeByPattern,
  stringToTime,
} from "./time/time-texts.js";
export { periodNamed, truncateDate, truncateTimestamp } from "./time/truncation.js";
export { namedZone, shiftTimestamp, toInstant, toLocal, zoneOf } from "./time/zones.js";
export { decodeForm, encodeForm } from "./urls/form-encoding.js";
export { queryKeyPattern, queryValue, urlPart, urlQuery } from "./urls/parts.js";
export { isMap, makeStruct } from "./values.js";
export {
  castVariant,
  duplicateKey,
  variantToBinary,
  variantToBoolean,
  variantToDate,
  variantToDecimal,
  variantToElements,
  variantToFloating,
  variantToInteger,
  variantToLocalTimestamp,
  variantToMembers,
  variantToObject,
  variantToString,
  variantToTime,
  variantToTimestamp,
} from "./variant/casts.js";
export {
  appendPathOf,
  editPathOf,
  variantAppend,
  variantDelete,
  variantInsert,
  variantSet,
  variantStripNulls,
} from "./variant/edits.js";
export { variantRows } from "./variant/explode.js";
export { parseVariant, variantFromJson } from "./variant/parse.js";
export { variantAt, variantPart, variantPartOrNull, variantPathOf } from "./variant/paths.js";
export { variantForCaller, variantForJson, variantTextInUtc, variantToJson } from "./variant/print.js";
export { typedScalar } from "./variant/scalars.js";
export { schemaOfVariant } from "./variant/schema.js";
export { checkVariantDepth, isVariantNull, orVariantNull, readVariant, weighVariant } from "./variant/values.js";
export { weigh, weighElements, weighText } from "./weights.js";
export { compileXPath, xpathBoolean, xpathNumber, xpathString, xpathValues } from "./xml/xpath.js";
export { readDomTree } from "./xml/xpath-dom.js";
