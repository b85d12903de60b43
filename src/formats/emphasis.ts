/** How a report picks words out. The command line fills it with chalk. */
export interface Emphasis {
  bold(text: string): string;
  dim(text: string): string;
  red(text: string): string;
  yellow(text: string): string;
  green(text: string): string;
}
