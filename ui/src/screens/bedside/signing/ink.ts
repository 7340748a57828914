// Turns pointers into strokes. Of all that touches the glass, only one thing writes.

export type Point = [number, number];

/** The pad's own units. It keeps these proportions at any size, so rotation and pixel ratio change no stroke. */
export const PAD = { width: 900, height: 300 };

/** In CSS pixels; a fingertip is about half of it. */
const WIDEST_FINGER = 70;
/** A touch that has travelled this far is writing, not resting. */
const TRAVEL = 12;
const LONGEST_TAP_MS = 300;
const FINEST_STEP = 1;

export interface Contact {
  id: number;
  type: string;
  /** The larger side of the area touched. */
  size: number;
  time: number;
}

export class Ink {
  #strokes: Point[][];
  #contacts = new Map<number, Contact & { points: Point[] }>();
  #writer?: number;
  #hasSeenPen = false;

  constructor(strokes: Point[][] = []) {
    this.#strokes = strokes;
  }

  /** The finished strokes, and the one being drawn. */
  get strokes(): Point[][] {
    const current = this.#writer === undefined ? undefined : this.#contacts.get(this.#writer);
    return current ? [...this.#strokes, [...current.points]] : this.#strokes;
  }

  down(contact: Contact, point: Point) {
    if (contact.type === 'touch') {
      if (this.#hasSeenPen || contact.size > WIDEST_FINGER) return;
    } else {
      // Whatever touches the glass beside a pen is the hand that holds it.
      this.#hasSeenPen ||= contact.type === 'pen';
      this.#contacts.clear();
      this.#writer = contact.id;
    }
    this.#contacts.set(contact.id, { ...contact, points: [point] });
  }

  move({ id, type, size }: Contact, point: Point) {
    // A palm often lands small and spreads.
    if (type === 'touch' && size > WIDEST_FINGER) return this.cancel(id);
    const points = this.#contacts.get(id)?.points;
    if (!points || distance(points.at(-1), point) < FINEST_STEP) return;
    points.push(point);
    if (distance(points[0], point) < TRAVEL) return;
    this.#writer ??= id;
    if (this.#writer !== id) this.#contacts.delete(id);
  }

  up({ id, time }: Contact) {
    const contact = this.#contacts.get(id);
    const isDot = contact && this.#writer === undefined && time - contact.time < LONGEST_TAP_MS;
    if (contact && (this.#writer === id || isDot)) this.#strokes = [...this.#strokes, contact.points];
    this.cancel(id);
  }

  cancel(id: number) {
    this.#contacts.delete(id);
    if (this.#writer === id) this.#writer = undefined;
  }

  /** Keeps what is drawn and lets go: once the pad has moved under the pen, going on would draw a line across it. */
  interrupt() {
    this.#strokes = this.strokes;
    this.#contacts.clear();
    this.#writer = undefined;
  }

  undo() {
    this.interrupt();
    this.#strokes = this.#strokes.slice(0, -1);
  }

  clear() {
    this.interrupt();
    this.#strokes = [];
  }
}

function distance(from: Point | undefined, [x, y]: Point) {
  return from ? Math.hypot(x - from[0], y - from[1]) : 0;
}

/** An SVG path that curves through the middles between the points. A single point makes a dot. */
export function pathOf(points: Point[]) {
  const curves = points.map(([x, y], index) => {
    const [nextX, nextY] = points[index + 1] ?? [x, y];
    return `Q${x},${y} ${(x + nextX) / 2},${(y + nextY) / 2}`;
  });
  return `M${points[0] ?? '0,0'}${curves.join('')}`;
}
