import { buildersFor, type Sequence } from "../../src/core/sequence.js";
import type { Libterm } from "./device.js";

export type Rows = readonly Sequence<Libterm>[];

export const { control, escape, csi, mode, rendition } = buildersFor<Libterm>();
