// Names for the files that are written, and for what comes from them.

/** A file's base name without its extension, safe in a file name and in a TPTP `include`. */
export function stem(name: string): string {
  return (
    name
      .slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1)
      .replace(/(?<=.)\.\w+$/, '')
      .replace(/[^\w.+-]+/g, '_')
      .replace(/^[.-]/, '_')
      .slice(0, 100) || '_'
  );
}

/** Gives `name`, then `name_2`, and so on. */
export function uniqueNames(): (name: string) => string {
  const counts = new Map<string, number>();
  return (name) => {
    let unique = name;
    for (let count = counts.get(name) ?? 1; counts.has(unique); counts.set(name, count))
      unique = `${name}_${++count}`;
    if (!counts.has(unique)) counts.set(unique, 1);
    return unique;
  };
}
