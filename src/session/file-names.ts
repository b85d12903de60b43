/** A profile with its options, as part of a file's name. */
export function fileNameOf(profile: string): string {
  return profile.replace(/^.*[\\/]/, "").replace(/[^\w.=-]+/g, "_");
}

export function withProfile(path: string, profile: string): string {
  return path.replaceAll("{profile}", fileNameOf(profile));
}
