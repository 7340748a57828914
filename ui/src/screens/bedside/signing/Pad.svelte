<!-- @component Takes a signature by pen, finger or mouse, and reports it while it is being drawn. -->
<script lang="ts">
  import Eraser from '@lucide/svelte/icons/eraser';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import { Button } from '$lib/kit';
  import { t } from '../text';
  import { Ink, PAD, pathOf, type Contact, type Point } from './ink';

  let { initial, onchange }: { initial: Point[][]; onchange: (strokes: Point[][]) => unknown } = $props();

  /** How much of a long stroke a crash can cost. */
  const REPORT_MS = 300;

  // svelte-ignore state_referenced_locally
  const ink = new Ink(initial);
  let strokes = $state.raw(ink.strokes);
  let pad: SVGSVGElement;
  let box = '';
  let reporting: ReturnType<typeof setTimeout> | undefined;

  function report() {
    clearTimeout(reporting);
    reporting = undefined;
    onchange((strokes = ink.strokes));
  }

  $effect(() => () => clearTimeout(reporting));

  const contactOf = ({ pointerId, pointerType, width, height, timeStamp }: PointerEvent): Contact => ({
    id: pointerId,
    type: pointerType,
    size: Math.max(width, height),
    time: timeStamp,
  });

  function pointOf({ clientX, clientY }: PointerEvent, { x, y, width, height }: DOMRect): Point {
    const along = (part: number, most: number) => Math.round(Math.min(Math.max(part, 0), 1) * most * 10) / 10;
    return [along((clientX - x) / width, PAD.width), along((clientY - y) / height, PAD.height)];
  }

  /** Where the pad is now. If it has moved, as on rotation, the stroke ends. */
  function locate() {
    const now = pad.getBoundingClientRect();
    if (JSON.stringify(now) !== box) ink.interrupt();
    box = JSON.stringify(now);
    return now;
  }

  function down(event: PointerEvent) {
    if (event.button !== 0) return;
    // No preventDefault here: WebKitGTK would then report nothing more of a pen.
    pad.setPointerCapture(event.pointerId);
    ink.down(contactOf(event), pointOf(event, locate()));
    strokes = ink.strokes;
  }

  function move(event: PointerEvent) {
    if (!pad.hasPointerCapture(event.pointerId)) return;
    const place = locate();
    const between = event.getCoalescedEvents?.() ?? [];
    for (const step of between.length > 0 ? between : [event]) ink.move(contactOf(event), pointOf(step, place));
    strokes = ink.strokes;
    reporting ??= setTimeout(report, REPORT_MS);
  }

  function up(event: PointerEvent) {
    ink.up(contactOf(event));
    report();
  }

  function cancel(event: PointerEvent) {
    // The system cancels a touch that it takes for a palm. What a pen wrote is meant.
    if (event.pointerType === 'touch') ink.cancel(event.pointerId);
    up(event);
  }
</script>

<div class="stack">
  <div class="frame">
    <svg
      class="pad"
      role="img"
      aria-label={t('pad')}
      viewBox="0 0 {PAD.width} {PAD.height}"
      bind:this={pad}
      onpointerdown={down}
      onpointermove={move}
      onpointerup={up}
      onpointercancel={cancel}
    >
      <line x1="50" x2="850" y1="230" y2="230" />
      {#each strokes as points, index (index)}<path d={pathOf(points)} />{/each}
    </svg>
    {#if strokes.length === 0}<span aria-hidden="true">{t('pad.hint')}</span>{/if}
  </div>
  <div class="row">
    <Button icon={Undo2} disabled={strokes.length === 0} onclick={() => (ink.undo(), report())}>{t('undo')}</Button>
    <Button icon={Eraser} disabled={strokes.length === 0} onclick={() => (ink.clear(), report())}>{t('clear')}</Button>
  </div>
</div>

<style>
  .stack {
    --gap: var(--space-3);
    /* The hand that writes must not scroll the page or select its text. */
    touch-action: none;
    -webkit-user-select: none;
    user-select: none;
  }
  /* Paper and ink, in both themes. */
  .frame {
    position: relative;
    overflow: hidden;
    border: 2px solid var(--accent);
    border-radius: var(--radius-l);
    background: white;
  }
  svg {
    display: block;
    width: 100%;
    aspect-ratio: 3;
    cursor: crosshair;
    touch-action: none;
  }
  line {
    stroke: #72868a;
    stroke-width: 1.5;
  }
  path {
    fill: none;
    stroke: #14286e;
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 3.5;
  }
  span {
    position: absolute;
    inset: auto 0 6%;
    color: #4b6065;
    font-size: 0.85em;
    text-align: center;
    pointer-events: none;
  }
  .row {
    font-size: 1.0625rem;
  }
</style>
