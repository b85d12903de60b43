import { buildersFor, type Sequence } from "../../src/core/sequence.js";
import type { Vtio } from "./device.js";

export type Rows = readonly Sequence<Vtio>[];

export const { sequence } = buildersFor<Vtio>();
