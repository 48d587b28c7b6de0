export function currentMicros(): number {
  return Date.now() * 1000;
}
