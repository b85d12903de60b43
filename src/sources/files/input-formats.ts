export const INPUT_FORMATS = ["auto", "raw", "hex", "escaped", "cast"] as const;
export type InputFormat = (typeof INPUT_FORMATS)[number];
