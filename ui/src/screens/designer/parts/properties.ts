// External properties: `key=value;…`. Pairs that are not touched keep their spelling.

const pairs = (text: string) => text.split(';').filter((pair) => pair.trim());
const keyOf = (pair: string) => pair.split('=')[0]?.trim() ?? '';

export const propertyKeys = (text: string) => [...new Set(pairs(text).map(keyOf))];

export function property(text: string, key: string) {
  const pair = pairs(text).findLast((pair) => keyOf(pair) === key);
  return pair?.split('=').slice(1).join('=') ?? '';
}

/** Null removes the key. A semicolon would end the value, so it is left out. */
export function withProperty(text: string, key: string, value: string | null) {
  const all = pairs(text);
  const at = all.findIndex((pair) => keyOf(pair) === key);
  const others = all.filter((pair) => keyOf(pair) !== key);
  if (value !== null) others.splice(at < 0 ? others.length : at, 0, `${key}=${value.replaceAll(';', '')}`);
  return others.join(';');
}
