import type { Profile } from "../src/core/profile.js";
import rp6502 from "./rp6502/index.js";

/** The built-in profiles. Each is the default export of the folder that bears its name. */
export const PROFILES: readonly Profile[] = [rp6502];
