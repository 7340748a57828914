// Moving modules in a template. A module takes those that depend on it along.

import type { AssignedModule } from '$lib/api';
import { nameOf } from '../items';

type Row = Pick<AssignedModule, 'module' | 'parent'>;
export type Position = 'before' | 'inside' | 'after';
export type Direction = 'up' | 'down' | 'in' | 'out';

const parentOf = <T extends Row>(rows: T[], row: Row) => rows.find((other) => nameOf(other.module) === row.parent);

export function ancestors<T extends Row>(rows: T[], row: T) {
  const found: T[] = [];
  for (let up = parentOf(rows, row); up && !found.includes(up); up = parentOf(rows, up)) found.push(up);
  return found;
}

/** The row with all that depend on it. */
export const withDescendants = <T extends Row>(rows: T[], head: T) =>
  rows.filter((row) => row === head || ancestors(rows, row).includes(head));

/** Changes `rows` in place, and says whether the move was possible. */
export function move<T extends Row>(rows: T[], row: T, position: Position, target: T) {
  const moved = withDescendants(rows, row);
  if (moved.includes(target)) return false;
  const rest = rows.filter((other) => !moved.includes(other));
  const lastOfTarget = withDescendants(rest, target).at(-1) ?? target;
  const at = position === 'before' ? rest.indexOf(target) : rest.indexOf(lastOfTarget) + 1;
  row.parent = position === 'inside' ? nameOf(target.module) : target.parent;
  rows.splice(0, rows.length, ...rest.slice(0, at), ...moved, ...rest.slice(at));
  return true;
}

/** Up and down never change what a module depends on. */
export function step<T extends Row>(rows: T[], row: T, direction: Direction) {
  const siblings = rows.filter((other) => other.parent === row.parent);
  const index = siblings.indexOf(row);
  const previous = siblings[index - 1];
  const next = siblings[index + 1];
  const target = { up: previous, down: next, in: previous, out: parentOf(rows, row) }[direction];
  const position = ({ up: 'before', down: 'after', in: 'inside', out: 'after' } as const)[direction];
  return target !== undefined && move(rows, row, position, target);
}

/** What depended on the row then depends on its parent. */
export function remove<T extends Row>(rows: T[], row: T) {
  for (const child of rows.filter((other) => other.parent === nameOf(row.module))) child.parent = row.parent;
  rows.splice(rows.indexOf(row), 1);
}
