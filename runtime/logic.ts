export function not(value: boolean): boolean {
  return !value;
}

export function unchanged<T>(value: T): T {
  return value;
}
