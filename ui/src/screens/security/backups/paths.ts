/** Of a path as Windows or any other system writes it. */
export function nameAndFolder(path: string): [name: string, folder: string] {
  const start = path.search(/[^/\\]*$/);
  return [path.slice(start), path.slice(0, Math.max(start - 1, 0))];
}
