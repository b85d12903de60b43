/** Trouble that the user can mend. The message is one line that names the cause and the cure. */
export class TermtwinError extends Error {
  override name = "TermtwinError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
