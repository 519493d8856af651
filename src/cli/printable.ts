/** A feed's text could otherwise move the cursor, recolour a terminal, or turn the rest of a line backwards. */
export function printable(text: string): string {
  return text.replace(/\p{Bidi_Control}/gu, '').replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
}

export function printableLines(text: string): string {
  return text.replace(/[^\n]+/g, printable);
}

/** The same JSON, with escapes for those of these characters that `JSON.stringify` leaves as they are. */
export function escapedJson(json: string): string {
  return json.replace(
    /[\p{Bidi_Control}\x7f-\x9f\u2028\u2029]/gu,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
