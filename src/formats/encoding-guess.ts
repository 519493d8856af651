/** The likeliest code page of text that is not Unicode. */
export function guessCodePage(_bytes: Buffer): string {
  return 'windows-1252';
}
