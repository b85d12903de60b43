export const DEFAULT_PROFILE = "rp6502";
export const COMPARED_BY_DEFAULT: readonly string[] = ["rp6502", "libterm", "vtio"];
