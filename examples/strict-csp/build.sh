#!/bin/sh
# Writes shipping.js and shipping.d.ts beside this script.
npx firesteel build \
  "CASE WHEN aggregate(items, 0L, (grams, item) -> grams + item.grams * item.qty) > 2000 THEN 12.50 ELSE 4.90 END" \
  --schema "items ARRAY<STRUCT<grams: INT, qty: INT>>" \
  -o "$(dirname "$0")/shipping.js"
