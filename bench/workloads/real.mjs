// Lambdas in the shapes that public Spark code has, each beside the loop that a programmer would write.
// The shapes follow a model-labelled survey of 251 uses of lambdas in 25 public repositories. `from` names the repository
// whose shape a workload follows. The names and the code are our own.
import { int, list, pick, real, word } from "../rows.mjs";

const two = (n) => String(n).padStart(2, "0");
const few = (f) => list(5 + int(4), f); // 5 to 8 elements
const some = (f) => list(5 + int(16), f); // 5 to 20
const many = (f) => list(5 + int(36), f); // 5 to 40
const orNull = (oneIn, v) => (int(oneIn) ? v : null);
const day = () => `2025-${two(1 + int(12))}-${two(1 + int(28))}`;
const city = () =>
  pick(["Oslo", "Lyon", "Porto", "Graz", "Turin", "Ghent", "Malmo", "Basel", "Brno", "Cork", "Split", "Leeds"]);
const dict = (xs) => Object.fromEntries(xs);

const PARCELS = "parcels ARRAY<STRUCT<code: STRING, service: STRING, depot: STRING, kg: DOUBLE>>";
const parcels = () =>
  some(() => ({
    code: word(),
    service: pick(["express", "standard", "economy", "freight"]),
    depot: city(),
    kg: real(30),
  }));
const CONTACTS = "contacts ARRAY<STRUCT<kind: STRING, address: STRING>>";
const contacts = () =>
  some(() => ({ kind: pick(["mobile", "landline", "email", "post", "fax", "chat", "web", "pager"]), address: word() }));
const LEDGER = "ledger ARRAY<STRUCT<id: INT, kind: INT, settled: BOOLEAN, amount: DECIMAL(19,4)>>";
const ledger = () => some((i) => ({ id: 100 + i, kind: 1 + int(12), settled: int(3) > 0, amount: int(50000) / 100 }));

export default [
  {
    name: "keep one kind",
    from: "opentargets/gentropy",
    schema: PARCELS,
    row: () => ({ parcels: parcels() }),
    expr: "filter(parcels, p -> p.service = 'express')",
    hand({ parcels }) {
      const out = [];
      for (let i = 0; i < parcels.length; i++) if (parcels[i].service === "express") out.push(parcels[i]);
      return out;
    },
  },
  {
    name: "drop nulls and blanks",
    from: "icanbwell/SparkAutoMapper",
    schema: "notes ARRAY<STRING>",
    row: () => ({
      notes: orNull(
        10,
        many(() => orNull(6, int(8) ? word() : "")),
      ),
    }),
    expr: "filter(coalesce(notes, array()), n -> n IS NOT NULL AND n <> '')",
    hand({ notes }) {
      const out = [];
      if (notes === null) return out;
      for (let i = 0; i < notes.length; i++) if (notes[i] !== null && notes[i] !== "") out.push(notes[i]);
      return out;
    },
  },
  {
    name: "columns to a list of facts",
    from: "grp-db/dsl_lite",
    schema: "sender STRING, agent STRING, receiver STRING, van STRING, bay INT, route STRING",
    row: () => ({
      sender: orNull(3, word()),
      agent: orNull(2, word()),
      receiver: orNull(5, word()),
      van: orNull(3, word()),
      bay: orNull(3, int(90)),
      route: orNull(2, word()),
    }),
    expr: "filter(array(named_struct('label', 'from', 'sort', 'party', 'text', coalesce(sender, agent)), named_struct('label', 'to', 'sort', 'party', 'text', receiver), named_struct('label', 'van', 'sort', 'asset', 'text', van), named_struct('label', 'bay', 'sort', 'place', 'text', CAST(bay AS STRING)), named_struct('label', 'route', 'sort', 'place', 'text', route)), f -> f.text IS NOT NULL)",
    hand({ sender, agent, receiver, van, bay, route }) {
      const out = [],
        from = sender ?? agent;
      if (from !== null) out.push({ label: "from", sort: "party", text: from });
      if (receiver !== null) out.push({ label: "to", sort: "party", text: receiver });
      if (van !== null) out.push({ label: "van", sort: "asset", text: van });
      if (bay !== null) out.push({ label: "bay", sort: "place", text: String(bay) });
      if (route !== null) out.push({ label: "route", sort: "place", text: route });
      return out;
    },
  },
  {
    name: "routes that avoid a stop",
    from: "graphframes/graphframes",
    schema: "routes ARRAY<ARRAY<BIGINT>>, closed BIGINT",
    row: () => ({ routes: some(() => few(() => int(20))), closed: int(20) }),
    expr: "filter(routes, r -> NOT array_contains(r, closed))",
    hand({ routes, closed }) {
      const out = [];
      for (let i = 0; i < routes.length; i++) if (!routes[i].includes(closed)) out.push(routes[i]);
      return out;
    },
  },
  {
    name: "add a flag to each",
    from: "opentargets/platform-etl-backend",
    schema: `${PARCELS}, home STRING`,
    row: () => ({ parcels: parcels(), home: city() }),
    expr: "transform(parcels, p -> with_field(p, 'local', p.depot = home))",
    // Spark has `withField` only as a method of Column, which its optimiser turns into this.
    spark:
      "transform(parcels, p -> named_struct('code', p.code, 'service', p.service, 'depot', p.depot, 'kg', p.kg, 'local', p.depot = home))",
    hand({ parcels, home }) {
      const out = new Array(parcels.length);
      for (let i = 0; i < parcels.length; i++) {
        const p = parcels[i];
        out[i] = { code: p.code, service: p.service, depot: p.depot, kg: p.kg, local: p.depot === home };
      }
      return out;
    },
  },
  {
    name: "scale by constants",
    from: "ExpediaGroup/kamae",
    schema: "v ARRAY<DOUBLE>",
    row: () => ({ v: list(8, () => (int(8) ? real(10) : -1)) }),
    expr: "transform(v, (x, i) -> CASE WHEN x = -1 THEN x ELSE (x - array(4.5D, 5.1D, 4.9D, 5.3D, 4.7D, 5.2D, 4.8D, 5.4D)[i]) * array(0.31D, 0.35D, 0.33D, 0.36D, 0.32D, 0.37D, 0.34D, 0.38D)[i] END)",
    hand({ v }) {
      const mid = [4.5, 5.1, 4.9, 5.3, 4.7, 5.2, 4.8, 5.4],
        gain = [0.31, 0.35, 0.33, 0.36, 0.32, 0.37, 0.34, 0.38],
        out = new Array(v.length);
      for (let i = 0; i < v.length; i++) out[i] = v[i] === -1 ? -1 : (v[i] - mid[i]) * gain[i];
      return out;
    },
  },
  {
    name: "ids above a threshold",
    from: "ourresearch/openalex-walden",
    schema: "guesses ARRAY<STRUCT<id: STRING, score: DOUBLE>>, bar DOUBLE",
    row: () => ({
      guesses: some(() => ({ id: String(1000000 + int(9000000)), score: real(1) })),
      bar: 0.4 + real(0.3),
    }),
    expr: "transform(filter(guesses, g -> g.score >= bar), g -> CAST(g.id AS BIGINT))",
    hand({ guesses, bar }) {
      const out = [];
      for (let i = 0; i < guesses.length; i++) if (guesses[i].score >= bar) out.push(Number(guesses[i].id));
      return out;
    },
  },
  {
    name: "sort, then number",
    from: "opentargets/gentropy",
    schema: "bids ARRAY<STRUCT<firm: STRING, points: DOUBLE, days: INT>>",
    row: () => ({ bids: some(() => ({ firm: word(), points: orNull(8, int(20) / 2), days: 1 + int(60) })) }),
    expr: "transform(array_sort(bids, (a, b) -> CASE WHEN a.points IS NULL AND b.points IS NULL THEN 0 WHEN a.points IS NULL THEN 1 WHEN b.points IS NULL THEN -1 WHEN a.points < b.points THEN 1 WHEN a.points > b.points THEN -1 WHEN a.days > b.days THEN 1 WHEN a.days < b.days THEN -1 ELSE 0 END), (b, i) -> with_field(b, 'place', i + 1))",
    spark:
      "transform(array_sort(bids, (a, b) -> CASE WHEN a.points IS NULL AND b.points IS NULL THEN 0 WHEN a.points IS NULL THEN 1 WHEN b.points IS NULL THEN -1 WHEN a.points < b.points THEN 1 WHEN a.points > b.points THEN -1 WHEN a.days > b.days THEN 1 WHEN a.days < b.days THEN -1 ELSE 0 END), (b, i) -> named_struct('firm', b.firm, 'points', b.points, 'days', b.days, 'place', i + 1))",
    hand({ bids }) {
      const sorted = bids
          .slice()
          .sort((a, b) =>
            a.points === null
              ? b.points === null
                ? 0
                : 1
              : b.points === null
                ? -1
                : b.points - a.points || a.days - b.days,
          ),
        out = new Array(sorted.length);
      for (let i = 0; i < sorted.length; i++) {
        const b = sorted[i];
        out[i] = { firm: b.firm, points: b.points, days: b.days, place: i + 1 };
      }
      return out;
    },
  },
  {
    name: "sort by two keys",
    from: "ourresearch/openalex-walden",
    schema: "genres ARRAY<STRUCT<id: BIGINT, name: STRING, weight: DOUBLE>>",
    row: () => ({ genres: some(() => ({ id: int(100000), name: word(), weight: int(40) / 40 })) }),
    expr: "array_sort(genres, (a, b) -> CASE WHEN a.weight > b.weight THEN -1 WHEN a.weight < b.weight THEN 1 WHEN a.id < b.id THEN -1 WHEN a.id > b.id THEN 1 ELSE 0 END)",
    hand({ genres }) {
      return genres.slice().sort((a, b) => b.weight - a.weight || a.id - b.id);
    },
  },
  {
    name: "merge maps by least",
    from: "graphframes/graphframes",
    schema: "road MAP<STRING, INT>, rail MAP<STRING, INT>",
    row: () => {
      const hours = () => dict(list(5 + int(6), (i) => [`hub${2 * i + int(2)}`, 1 + int(40)]));
      return { road: orNull(10, hours()), rail: orNull(10, hours()) };
    },
    expr: "CASE WHEN road IS NULL THEN rail WHEN rail IS NULL THEN road ELSE map_zip_with(road, rail, (k, a, b) -> CASE WHEN a IS NULL OR a > b THEN b ELSE a END) END",
    hand({ road, rail }) {
      if (road === null && rail === null) return null;
      const out = new Map();
      if (road !== null) for (const k in road) out.set(k, road[k]);
      if (rail !== null)
        for (const k in rail) {
          const a = out.get(k);
          if (a === undefined || a > rail[k]) out.set(k, rail[k]);
        }
      return out;
    },
  },
  {
    name: "any like either",
    from: "ourresearch/openalex-walden",
    schema: "lines ARRAY<STRING>",
    row: () => ({ lines: some(() => `${word()} ${int(14) ? word() : pick(["Ltd.", "Inc."])} ${city()}`) }),
    expr: "exists(lines, l -> l LIKE '%Ltd.%' OR l LIKE '%Inc.%')",
    hand({ lines }) {
      for (let i = 0; i < lines.length; i++) if (lines[i].includes("Ltd.") || lines[i].includes("Inc.")) return true;
      return false;
    },
  },
  {
    name: "first of a kind, with fallbacks",
    from: "ourresearch/openalex-walden",
    schema: `preferred STRING, ${CONTACTS}`,
    row: () => ({ preferred: int(5) ? null : word(), contacts: contacts() }),
    expr: "coalesce(preferred, get(filter(contacts, c -> c.kind = 'email').address, 0), get(filter(contacts, c -> c.kind = 'mobile').address, 0))",
    hand({ preferred, contacts }) {
      if (preferred !== null) return preferred;
      for (let i = 0; i < contacts.length; i++) if (contacts[i].kind === "email") return contacts[i].address;
      for (let i = 0; i < contacts.length; i++) if (contacts[i].kind === "mobile") return contacts[i].address;
      return null;
    },
  },
  {
    name: "value in a path",
    from: "databrickslabs/overwatch",
    schema: "path STRING",
    row: () => {
      const parts = few(word);
      parts[2 + int(3)] = `shard=${int(500)}`;
      return { path: parts.join("/") };
    },
    expr: "CAST(split(filter(split(path, '/'), p -> p LIKE 'shard=%')[0], '=')[1] AS INT)",
    hand({ path }) {
      const parts = path.split("/");
      for (let i = 0; i < parts.length; i++) if (parts[i].startsWith("shard=")) return Number(parts[i].split("=")[1]);
    },
  },
  {
    name: "any, of a nullable list",
    from: "hmcts/ARIAMigration-Databrick",
    schema: LEDGER,
    row: () => ({ ledger: orNull(8, ledger()) }),
    expr: "coalesce(size(filter(ledger, e -> e.kind = 7)), 0) > 0",
    hand({ ledger }) {
      if (ledger === null) return false;
      for (let i = 0; i < ledger.length; i++) if (ledger[i].kind === 7) return true;
      return false;
    },
  },
  {
    name: "earliest plausible date",
    from: "ourresearch/openalex-walden",
    schema: "stamps ARRAY<STRING>",
    row: () => ({ stamps: few(() => pick([day(), day(), day(), day().slice(0, 7), "1800-01-01", "unknown", null])) }),
    expr: "array_min(filter(transform(stamps, s -> coalesce(try_to_date(s, 'yyyy-MM-dd'), try_to_date(s, 'yyyy-MM'))), d -> d IS NOT NULL AND year(d) >= 1950))",
    hand({ stamps }) {
      let best = null;
      for (let i = 0; i < stamps.length; i++) {
        const s = stamps[i];
        if (s === null) continue;
        const d = /^\d{4}-\d\d-\d\d$/.test(s) ? s : /^\d{4}-\d\d$/.test(s) ? `${s}-01` : null;
        if (d !== null && d >= "1950" && (best === null || d < best)) best = d;
      }
      return best;
    },
  },
  {
    name: "sum damped by rank",
    from: "opentargets/platform-etl-backend",
    schema: "marks ARRAY<DOUBLE>",
    row: () => ({ marks: many(() => real(1)) }),
    expr: "aggregate(zip_with(sort_array(marks, false), sequence(1, size(marks)), (m, r) -> m / pow(r, 2D)), 0D, (s, x) -> s + x)",
    hand({ marks }) {
      const sorted = marks.slice().sort((a, b) => b - a);
      let s = 0;
      for (let i = 0; i < sorted.length; i++) s += sorted[i] / ((i + 1) * (i + 1));
      return s;
    },
  },
  {
    name: "dot with one block",
    from: "ExpediaGroup/kamae",
    schema: "taste ARRAY<FLOAT>, shelf ARRAY<FLOAT>, slot INT",
    row: () => ({ taste: list(10, () => int(64) / 16), shelf: list(40, () => int(64) / 16), slot: int(4) }),
    expr: "aggregate(arrays_zip(taste, slice(shelf, slot * 10 + 1, 10)), 0D, (s, z) -> s + CAST(z.taste * z.`1` AS DOUBLE)) / 10",
    hand({ taste, shelf, slot }) {
      let s = 0;
      for (let i = 0; i < 10; i++) s += taste[i] * shelf[slot * 10 + i];
      return s / 10;
    },
  },
  {
    name: "count inner keys",
    from: "wikimedia/analytics-refinery",
    schema: "stock MAP<STRING, MAP<STRING, INT>>",
    row: () => ({
      stock: orNull(10, dict(few((i) => [`shop${i}`, dict(few((j) => [`sku${2 * j + int(2)}`, int(50)]))]))),
    }),
    expr: "if(stock IS NULL, 0, cardinality(flatten(transform(map_values(stock), s -> map_keys(s)))))",
    hand({ stock }) {
      if (stock === null) return 0;
      let n = 0;
      for (const k in stock) n += Object.keys(stock[k]).length;
      return n;
    },
  },
  {
    name: "capitalise words",
    from: "databrickslabs/dqx",
    schema: "heading STRING",
    row: () => ({ heading: some(word).join(" ") }),
    expr: "array_join(transform(split(heading, ' '), w -> concat(upper(substring(w, 1, 1)), substring(w, 2, length(w)))), ' ')",
    hand({ heading }) {
      const w = heading.split(" ");
      let s = "";
      for (let i = 0; i < w.length; i++) s += (i ? " " : "") + w[i][0].toUpperCase() + w[i].slice(1);
      return s;
    },
  },
  {
    name: "two lists as one of records",
    from: "grp-db/dsl_lite",
    schema: "sides ARRAY<STRING>, drinks ARRAY<STRING>",
    row: () => ({
      sides: orNull(
        5,
        few(() => orNull(8, word())),
      ),
      drinks: orNull(
        5,
        few(() => orNull(8, word())),
      ),
    }),
    expr: "concat(coalesce(transform(filter(sides, s -> s IS NOT NULL), s -> named_struct('course', 'side', 'dish', s)), array()), coalesce(transform(filter(drinks, d -> d IS NOT NULL), d -> named_struct('course', 'drink', 'dish', d)), array()))",
    hand({ sides, drinks }) {
      const out = [];
      if (sides !== null)
        for (let i = 0; i < sides.length; i++) if (sides[i] !== null) out.push({ course: "side", dish: sides[i] });
      if (drinks !== null)
        for (let i = 0; i < drinks.length; i++) if (drinks[i] !== null) out.push({ course: "drink", dish: drinks[i] });
      return out;
    },
  },
];
