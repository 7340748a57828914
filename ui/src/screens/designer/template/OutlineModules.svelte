<!-- @component The modules in their order. A handle moves and nests one, by any pointer or by the arrow keys. -->
<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import Grip from '@lucide/svelte/icons/grip-vertical';
  import { tick } from 'svelte';
  import type { AssignedModule, Template } from '$lib/api';
  import { term } from '$lib/i18n';
  import { useEditedStudy } from '../context';
  import { nameOf } from '../items';
  import { labelOf } from '../labels';
  import { t } from '../text';
  import { ancestors, withDescendants, move, step, type Direction, type Position } from './outline';
  import OutlineRow from './OutlineRow.svelte';
  import { paneId, type Pane } from './panes';

  const KEYS: Partial<Record<string, Direction>> = {
    ArrowUp: 'up',
    ArrowDown: 'down',
    ArrowRight: 'in',
    ArrowLeft: 'out',
  };

  interface Props {
    template: Template;
    pane: Pane;
    untranslated: (pane: Pane) => number;
    onopen: (pane: Pane) => void;
  }

  let { template, pane, untranslated, onopen }: Props = $props();
  const study = useEditedStudy();
  const id = $props.id();
  const rows = $derived(template.modules);
  let dragged = $state.raw<AssignedModule>();
  let over = $state.raw<{ row: AssignedModule; position: Position }>();
  let announcement = $state('');

  function label({ module: key }: AssignedModule) {
    const module = study.module(key);
    return module ? labelOf(module) : nameOf(key);
  }

  function note({ offered, mandatory }: AssignedModule) {
    const answers = offered.map((answer) => term(`answer.${answer}`)).join(' / ');
    return answers && (mandatory ? `${answers} · ${t('mandatory.short')}` : answers);
  }

  async function moved(row: AssignedModule, handle: HTMLElement) {
    const [parent] = ancestors(rows, row);
    const facts = { name: label(row), number: rows.indexOf(row) + 1, parent: parent ? label(parent) : '' };
    announcement = t(parent ? 'moved.nested' : 'moved', facts);
    await tick();
    handle.focus();
  }

  function press(event: KeyboardEvent & { currentTarget: HTMLElement }, row: AssignedModule) {
    const direction = KEYS[event.key];
    if (!direction) return;
    event.preventDefault();
    if (step(rows, row, direction)) void moved(row, event.currentTarget);
  }

  function grab(event: PointerEvent & { currentTarget: HTMLElement }, row: AssignedModule) {
    event.currentTarget.setPointerCapture(event.pointerId);
    dragged = row;
  }

  /** `share` is how far down a row the pointer is, from 0 to 1. */
  function positionAt(share: number): Position {
    if (share < 0.35) return 'before';
    return share > 0.65 ? 'after' : 'inside';
  }

  function drag({ clientX, clientY }: PointerEvent) {
    if (!dragged) return;
    const element = document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>('[data-row]');
    const row = rows[Number(element?.dataset.row)];
    over = undefined;
    if (!element || !row || withDescendants(rows, dragged).includes(row)) return;
    element.scrollIntoView({ block: 'nearest' });
    const { top, height } = element.getBoundingClientRect();
    over = { row, position: positionAt((clientY - top) / height) };
  }

  function drop({ type, currentTarget }: PointerEvent & { currentTarget: HTMLElement }) {
    if (type === 'pointerup' && dragged && over && move(rows, dragged, over.position, over.row)) {
      void moved(dragged, currentTarget);
    }
    dragged = over = undefined;
  }
</script>

<ol aria-label={t('modules')}>
  {#each rows as row, index (row)}
    {@const own = { module: nameOf(row.module) }}
    <li
      data-row={index}
      class={[over?.row === row && over.position, { dragged: dragged === row }]}
      style:margin-inline-start="{Math.min(ancestors(rows, row).length, 4) * 0.875}rem"
    >
      <OutlineRow
        label={label(row)}
        note={note(row)}
        icon={template.about.release ? FileText : undefined}
        current={paneId(pane) === paneId(own)}
        open={untranslated(own)}
        openLabel={t('translation.open')}
        onclick={() => onopen(own)}
      >
        {#if !template.about.release}
          <button
            type="button"
            aria-label={t('move', { name: label(row) })}
            aria-describedby={id}
            title={t('move.hint')}
            onkeydown={(event) => press(event, row)}
            onpointerdown={(event) => grab(event, row)}
            onpointermove={drag}
            onpointerup={drop}
            onpointercancel={drop}
          >
            <Grip size={18} />
          </button>
        {/if}
      </OutlineRow>
    </li>
  {/each}
</ol>
<p {id} hidden>{t('move.hint')}</p>
<p class="visually-hidden" aria-live="polite">{announcement}</p>

<style>
  ol {
    padding: 0;
    list-style: none;
  }
  li {
    border-radius: var(--radius);
  }
  .dragged {
    opacity: 0.5;
  }
  .before {
    box-shadow: 0 -3px var(--accent);
  }
  .after {
    box-shadow: 0 3px var(--accent);
  }
  .inside {
    outline: 3px solid var(--accent);
    outline-offset: -3px;
  }
  button {
    display: grid;
    flex: none;
    place-items: center;
    width: 2.25rem;
    padding: 0;
    border: 0;
    border-radius: var(--radius);
    background: none;
    color: var(--muted);
    cursor: grab;
    outline-offset: -3px;
    touch-action: none;
  }
</style>
