<!-- @component Edits a rule whole: saved while half typed, it would permit more than is meant. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import type { AccessRule } from '$lib/api';
  import { Dialog, Form, TextField } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import { t } from './text';

  interface Props {
    title: string;
    rule?: AccessRule;
    /** Puts the rule in its place in the study. */
    put: (rule: AccessRule) => unknown;
    onclose: () => void;
    children?: Snippet;
  }

  let { title, rule, put, onclose, children }: Props = $props();
  const study = useEditedStudy();
  const id = $props.id();
  const typed = $state(
    untrack(() => ({
      actors: rule?.actors.join(', ') ?? '',
      purpose: rule?.purpose ?? '',
      environment: rule?.environment ?? '',
      types: rule?.resourceTypes.join(', ') ?? '',
      labels: rule?.labels.join(', ') ?? '',
    })),
  );
  const asCode = { autocapitalize: 'off', autocomplete: 'off', spellcheck: false } as const;
  const listed = (text: string) => [...new Set(text.split(/[\s,;]+/).filter(Boolean))];

  async function send() {
    await study.commit(() =>
      put({
        actors: listed(typed.actors),
        purpose: typed.purpose.trim(),
        environment: typed.environment.trim(),
        resourceTypes: listed(typed.types),
        labels: listed(typed.labels),
      }),
    );
    onclose();
  }
</script>

<Dialog {title} wide {onclose}>
  <Form submit={t('save')} onsubmit={send}>
    {@render children?.()}
    <TextField label={t('actors')} hint={t('actors.hint')} focused {...asCode} bind:value={typed.actors} />
    <p class="small muted">{t('optional')}</p>
    <div class="pairs">
      <TextField label={t('purpose')} hint={t('purpose.hint')} list={id} {...asCode} bind:value={typed.purpose} />
      <TextField label={t('environment')} hint={t('environment.hint')} {...asCode} bind:value={typed.environment} />
      <TextField label={t('types')} hint={t('types.hint')} {...asCode} bind:value={typed.types} />
      <TextField label={t('labels')} hint={t('labels.hint')} {...asCode} bind:value={typed.labels} />
    </div>
    <datalist {id}>
      {#each ['HRESCH', 'CLINTRCH', 'TREAT', 'ETREAT', 'PUBHLTH'] as const as code (code)}
        <option value={code}>{t(`purpose.${code}`)}</option>
      {/each}
    </datalist>
  </Form>
</Dialog>

<style>
  .pairs {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(19rem, 100%), 1fr));
    gap: var(--space-4);
  }
</style>
