/** So many digits are exact in a double, and so is their power of ten. Dividing one by the other rounds correctly. */
export const EXACT_DIGITS = 15;
export const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
