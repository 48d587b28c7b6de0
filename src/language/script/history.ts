/** What each name has meant in the course of a script. A time is the number of a statement. */
export class History<Meaning> {
  private readonly versions = new Map<string, { readonly time: number; readonly meaning: Meaning | undefined }[]>();

  /** Gives the name a new meaning, or none, for the statements after this time. */
  set(name: string, time: number, meaning: Meaning | undefined): void {
    const versions = this.versions.get(name) ?? [];
    versions.push({ time, meaning });
    this.versions.set(name, versions);
  }

  /** What the first of these names that has a meaning means to the statement at this time. */
  find(names: readonly string[], time: number): Meaning | undefined {
    for (const name of names) {
      const meaning = this.versions.get(name)?.findLast((version) => version.time < time)?.meaning;
      if (meaning) return meaning;
    }
    return undefined;
  }

  /** Whether the name's meaning has been taken away by this time. */
  isDropped(name: string, time: number): boolean {
    const last = this.versions.get(name)?.findLast((version) => version.time < time);
    return last !== undefined && last.meaning === undefined;
  }

  /** All that has a name at this time. */
  all(time: number): Meaning[] {
    return [...this.versions.keys()].flatMap((name) => this.find([name], time) ?? []);
  }
}
