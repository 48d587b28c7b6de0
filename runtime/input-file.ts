/** The file whose rows are being evaluated, for `input_file_name`. As in Spark, it is the empty string where there is none. */

let current = "";

export function inputFileName(): string {
  return current;
}

/** The work must not wait for anything, since other rows could be evaluated meanwhile. */
export function withInputFile<T>(uri: string, work: () => T): T {
  const outer = current;
  current = uri;
  try {
    return work();
  } finally {
    current = outer;
  }
}
