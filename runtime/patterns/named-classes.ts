/** Java's named classes, such as `\w` and `\p{IsLatin}`, as the members of a JavaScript class. */

const ALNUM = "\\p{Alpha}\\p{Nd}";
const CASED = "\\p{Lower}\\p{Upper}\\p{Lt}";
const GRAPHIC = "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}";
export const UNICODE_WORD = "\\p{Alpha}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_C}";

/** By the name in lower case: the members in ASCII, and those under the flag `U`. */
function posixClass(name: string, ignoresCase: boolean): readonly [ascii: string, unicode: string] | undefined {
  const classes: Record<string, [string, string]> = {
    lower: ignoresCase ? ["A-Za-z", CASED] : ["a-z", "\\p{Lower}"],
    upper: ignoresCase ? ["A-Za-z", CASED] : ["A-Z", "\\p{Upper}"],
    alpha: ["A-Za-z", "\\p{Alpha}"],
    digit: ["\\d", "\\p{Nd}"],
    alnum: ["A-Za-z\\d", ALNUM],
    punct: ["!-/:-@[-`{-~", "\\p{P}"],
    graph: ["!-~", GRAPHIC],
    print: [" -~", `${GRAPHIC}\\p{Zs}`],
    blank: [" \\t", "\\p{Zs}\\t"],
    cntrl: ["\\0-\\x1f\\x7f", "\\p{Cc}"],
    xdigit: ["\\dA-Fa-f", "\\p{Nd}\\p{Hex}"],
    space: [" \\t-\\r", "\\p{White_Space}"],
  };
  return Object.hasOwn(classes, name) ? classes[name] : undefined;
}

/** The class of `\d`, `\s`, `\w`, `\h` or `\v`, by its letter. */
export function shorthandClass(letter: string, isUnicode: boolean): string {
  if (letter === "h") return " \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000";
  if (letter === "v") return "\\n-\\r\\x85\\u2028\\u2029";
  if (letter === "w") return isUnicode ? UNICODE_WORD : "\\w";
  const forms = posixClass(letter === "d" ? "digit" : "space", false);
  return forms?.[isUnicode ? 1 : 0] as string;
}

/** The property, if the host knows it. */
function known(property: string): string | undefined {
  try {
    return /^[\w=]+$/.test(property) ? new RegExp(`\\p{${property}}`, "u").source : undefined;
  } catch {
    return undefined;
  }
}

function titled(name: string): string {
  return name.toLowerCase().replace(/(?<![a-z])[a-z]/g, (letter) => letter.toUpperCase());
}

/** What may follow `Is`, in any case. */
function binaryProperty(name: string, ignoresCase: boolean): string | undefined {
  const key = name.toLowerCase();
  if (/^(lower|upper|title)case$/.test(key)) {
    if (ignoresCase) return CASED;
    return known(key === "titlecase" ? "Lt" : titled(key));
  }
  if (key === "word") return UNICODE_WORD;
  const isShared =
    /^(alphabetic|assigned|control|ideographic|letter|punctuation|white_?space|hex_?digit|join_?control|noncharacter_?code_?point|extended_pictographic|emoji(_presentation|_modifier(_base)?|_component)?)$/;
  if (!isShared.test(key)) return posixClass(key, ignoresCase)?.[1];
  if (key.startsWith("hex")) return posixClass("xdigit", false)?.[1];
  const underscored = key.replace(/(?<=white|join|noncharacter|code)_?/g, "_");
  return known(titled(underscored));
}

/** A general category, a POSIX class or one of `java.lang.Character`'s, in its exact case. */
function category(name: string, ignoresCase: boolean): string | undefined {
  if (/^[A-Z][a-z]?$|^LC$/.test(name)) return known(ignoresCase && /^L[lut]$/.test(name) ? "LC" : name);
  if (/^java((Lower|Upper|Title)Case|Alphabetic|Ideographic|Letter|Digit)$/.test(name))
    return binaryProperty(name.slice(4), ignoresCase);
  const others: Record<string, string> = {
    all: "^",
    ASCII: "\\0-\\x7f",
    L1: "\\0-\\xff",
    LD: "\\p{L}\\p{Nd}",
    javaLetterOrDigit: "\\p{L}\\p{Nd}",
    javaSpaceChar: "\\p{Z}",
    javaISOControl: "\\p{Cc}",
    javaWhitespace: "\\t-\\r\\x1c- \\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000",
  };
  if (Object.hasOwn(others, name)) return others[name];
  return /^(XD|[A-WYZ])[a-z]+$/.test(name) ? posixClass(name.toLowerCase(), ignoresCase)?.[0] : undefined;
}

/** JavaScript has no table of blocks. These are the ones in common use. */
function block(name: string): string | undefined {
  const blocks: Record<string, string> = {
    basiclatin: "\\0-\\x7f",
    latin1supplement: "\\x80-\\xff",
    combiningdiacriticalmarks: "\\u0300-\\u036f",
    greek: "\\u0370-\\u03ff",
    cyrillic: "\\u0400-\\u04ff",
    hebrew: "\\u0590-\\u05ff",
    arabic: "\\u0600-\\u06ff",
    hiragana: "\\u3040-\\u309f",
    katakana: "\\u30a0-\\u30ff",
    cjkunifiedideographs: "\\u4e00-\\u9fff",
  };
  const key = name.toLowerCase().replace(/[ _-]/g, "");
  return Object.hasOwn(blocks, key) ? blocks[key] : undefined;
}

/** The class of `\p{name}`. It is null where Java may know a name that we do not, and undefined where it does not. */
export function propertyClass(name: string, ignoresCase: boolean, isUnicode: boolean): string | null | undefined {
  const [, prefix = "", value] = /^(I[ns](?!.*=)|[^=]*=)?(.*)$/s.exec(name) as RegExpExecArray;
  const script = (): string | undefined => known(`sc=${titled(value)}`);
  if (prefix === "Is") return binaryProperty(value, ignoresCase) ?? category(value, ignoresCase) ?? script();
  if (/^(In|blk=|block=)$/i.test(prefix)) return block(value) ?? null;
  if (/^(sc|script)=$/i.test(prefix)) return script();
  if (!/^(gc=|general_category=|)$/i.test(prefix)) return undefined;
  const posix = isUnicode && !prefix ? posixClass(value.toLowerCase(), ignoresCase)?.[1] : undefined;
  const unknown = value.startsWith("java") ? null : undefined;
  return posix ?? category(value, ignoresCase) ?? unknown;
}
