/**
 * `text.charCodeAt(offset)`, for a loop that is given strings from everywhere. V8 holds strings in many forms, and where it
 * has seen more than four it looks the method up anew for each unit, which takes four times as long.
 */
export function codeUnitAt(text: string, offset: number): number {
  return String.prototype.charCodeAt.call(text, offset);
}
