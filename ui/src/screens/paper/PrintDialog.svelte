<!-- @component Asks for whom and on what a form is printed, then shows the pages. Given `ids`, it is for that participant. -->
<script lang="ts">
  import { call, type Ids, type Pages, type PaperSize } from '$lib/api';
  import { languageName, pick } from '$lib/i18n';
  import { idsOf } from '$lib/ids';
  import {
    Button,
    Checkbox,
    Dialog,
    FilePicker,
    Form,
    JobProgress,
    Loaded,
    PdfPages,
    Segmented,
    Select,
    TextField,
  } from '$lib/kit';
  import { preferences } from '$lib/preferences.svelte';
  import { load } from '$lib/work.svelte';
  import { t } from './text';

  interface Props {
    template: string;
    language?: string;
    ids?: Ids;
    onclose: () => void;
  }

  let { template, language: preferred, ids, onclose }: Props = $props();

  const WHO = ['blank', 'one', 'list'] as const;
  const SIZES: PaperSize[] = ['a4', 'letter'];

  const found = load(async () => {
    const study = (await call('list_studies', {})).find(({ templates }) =>
      templates.some(({ key }) => key === template),
    );
    return { idTypes: study?.idTypes ?? [], row: study?.templates.find(({ key }) => key === template) };
  });
  const languages = $derived(found.value?.row?.languages ?? []);
  let language = $derived(languages.find((tag) => tag === (preferred ?? preferences.language)) ?? languages[0]);
  let who = $state<(typeof WHO)[number]>('blank');
  let typed = $state<Record<string, string>>({});
  let list = $state.raw<File>();
  let copies = $state('1');
  let paper = $state<PaperSize>(/-(US|CA|MX)$/.test(navigator.language) ? 'letter' : 'a4');
  let participantsCopy = $state(false);
  let working = $state(false);
  let pages = $state.raw<Pages>();

  const given = $derived(Object.fromEntries(Object.entries(typed).filter(([, value]) => value.trim())));
  const isComplete = $derived(
    { blank: /^\d{1,6}$/.test(copies.trim()), one: Object.keys(given).length > 0, list: !!list }[who],
  );

  async function make() {
    // A draft has one id of each type.
    const known = ids && Object.fromEntries(idsOf(ids).map(({ type, value }) => [type, value]));
    const order = { blank: { ids: known, copies: Number(copies) }, one: { ids: given }, list: { list: list?.name } }[
      who
    ];
    working = true;
    const printing = call(
      'print_blank',
      { template, language, paper, participantsCopy, ...order },
      who === 'list' ? list : undefined,
    );
    pages = await printing.finally(() => (working = false));
  }
</script>

<Dialog title={pick(found.value?.row?.label ?? {}) || t('print')} wide={!!pages} {onclose}>
  {#if pages}
    <div><Button variant="quiet" onclick={() => (pages = undefined)}>{t('print.change')}</Button></div>
    <PdfPages {pages} />
  {:else}
    <Loaded from={found}>
      {#snippet children({ idTypes })}
        <Form submit={t('print.make')} disabled={!isComplete} onsubmit={make}>
          {#if !ids}
            <Segmented
              label={t('print.for')}
              options={WHO.map((value) => ({ value, label: t(`print.${value}`) }))}
              bind:value={who}
            />
            {#if who === 'blank'}
              <TextField
                label={t('print.copies')}
                hint={t('print.copies.hint')}
                inputmode="numeric"
                bind:value={copies}
              />
            {:else if who === 'one'}
              {#each idTypes as { name, label } (name)}
                <TextField label={pick(label)} bind:value={() => typed[name] ?? '', (value) => (typed[name] = value)} />
              {/each}
            {:else}
              <FilePicker
                label={list?.name ?? t('print.list.choose')}
                hint={t('print.list.hint', { columns: idTypes.map(({ label }) => pick(label)).join(', ') })}
                accept=".csv,.txt,.xlsx"
                compact
                onpick={([file]) => (list = file)}
              />
            {/if}
          {/if}
          <div class="columns">
            {#if languages.length > 1}
              <Select
                label={t('print.language')}
                options={languages.map((value) => ({ value, label: languageName(value) }))}
                bind:value={language}
              />
            {/if}
            <Segmented
              label={t('print.size')}
              options={SIZES.map((value) => ({ value, label: t(`print.${value}`) }))}
              bind:value={paper}
            />
          </div>
          <Checkbox label={t('print.participantsCopy')} bind:checked={participantsCopy} />
          {#if working}<JobProgress />{/if}
        </Form>
      {/snippet}
    </Loaded>
  {/if}
</Dialog>
