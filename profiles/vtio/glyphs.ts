/** Font set 0: code page 437, but for pieces of the boot logo and two shadings, whose look-alikes are model-labelled. */
const FONT_0 =
  " ▎⌊▟▜▙▛◖◤◥◣█▛▟▙▜◢█▌▐▀◤_↨↑↓→←∟↔▲▼ !\"#$%&'()*+,-./0123456789:;<=>?" +
  "@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~⌂" +
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»▥▒░▎⌊▟▜▙▛◖◤◥◣█▛▟" +
  "▙▜◢◤─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■ ";

export const GLYPHS: readonly string[] = [...FONT_0];

export function byteOf(character: string): number | undefined {
  // From the end, because some pieces of the logo look like a true glyph that comes later.
  const byte = GLYPHS.lastIndexOf(character === "\u00a0" ? " " : character);
  return byte >= 0x80 ? byte : undefined;
}
