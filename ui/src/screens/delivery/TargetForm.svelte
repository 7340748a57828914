<!-- @component Adds a target, or changes the one in `row`. -->
<script lang="ts">
  import PlugZap from '@lucide/svelte/icons/plug-zap';
  import { call, chooseFolder } from '$lib/api';
  import type { Credentials, Target, TargetKindRow, TargetRow, TargetTest } from '$lib/api';
  import { pick } from '$lib/i18n';
  import { Button, Card, Notice, Page, Problems, Segmented, Select, TextField } from '$lib/kit';
  import { go } from '$lib/router.svelte';
  import { session } from '$lib/session.svelte';
  import { load, Task } from '$lib/work.svelte';
  import Connection from './Connection.svelte';
  import Removal from './Removal.svelte';
  import { t } from './text';

  const MII_EDITIONS = ['2025', '2026'] as const;
  const BLANK: Target = {
    name: '',
    domain: '',
    kind: 'fhir',
    address: '',
    mii: '2025',
    idSystem: '',
    login: 'none',
    user: '',
    tokenAddress: '',
    scope: '',
    authority: '',
    proxy: '',
    proxyUser: '',
    allowPlainHttp: false,
    timeoutSeconds: 30,
  };

  let { row, kinds }: { row?: TargetRow; kinds: TargetKindRow[] } = $props();

  // svelte-ignore state_referenced_locally
  let target = $state({ ...(row?.settings ?? BLANK) });
  let credentials = $state<Credentials>({});
  /** The study's name, or null for one that is to be fetched. */
  let chosen = $state<string | null>();
  let tested = $state.raw<{ of: string; test: TargetTest }>();
  let removing = $state(false);
  const task = new Task();

  const studies = load(async () =>
    (await call('list_studies', {})).filter(({ rights }) => rights.includes('administer')),
  );
  const abilities = $derived(kinds.find(({ kind }) => kind === target.kind)?.abilities);
  const mayFetchStudy = $derived(abilities?.holdsStudies && session.canEverywhere('administer'));
  const choices = $derived([
    ...(studies.value ?? []).map(({ name, label }) => ({ value: name as string | null, label: pick(label) })),
    ...(mayFetchStudy ? [{ value: null, label: t('form.other') }] : []),
  ]);
  const study = $derived((choices.find(({ value }) => value === chosen) ?? choices[0])?.value);
  const domain = $derived(row?.domain ?? study ?? target.domain.trim());
  const entered = $derived({ target: { ...target, domain }, credentials });
  const hasMii = $derived(studies.value?.find(({ name }) => name === domain)?.hasMiiCodes ?? true);
  const leave = () => go('delivery', ...(row ? [row.name] : []));

  // A failure was about the settings as they stood.
  $effect(() => {
    void JSON.stringify(entered);
    task.problems = [];
  });

  async function test() {
    tested = undefined;
    tested = { of: JSON.stringify(entered), test: await call('test_target', entered) };
  }

  async function save() {
    go('delivery', (await call('save_target', { ...entered, isNew: !row })).name);
  }

  const reveal = (element: HTMLElement) => element.scrollIntoView({ block: 'nearest' });
</script>

<Page title={row ? t('form.change', { name: row.name }) : t('add')} width="narrow" back={leave}>
  {#snippet actions()}
    {#if row}<Button variant="quiet" onclick={() => (removing = true)}>{t('remove')}</Button>{/if}
  {/snippet}

  <Card>
    {#if !row}
      <div class="columns">
        <TextField label={t('form.name')} hint={t('form.name.hint')} bind:value={target.name} />
        <Select
          label={t('form.kind')}
          options={kinds.map(({ kind }) => ({ value: kind, label: t(`kind.${kind}`) }))}
          bind:value={target.kind}
        />
      </div>
      <div class="columns">
        <Select label={t('form.study')} options={choices} bind:value={() => study ?? null, (name) => (chosen = name)} />
        {#if study === null}
          <TextField label={t('form.domain')} hint={t('form.domain.hint')} bind:value={target.domain} />
        {/if}
      </div>
    {/if}
    <TextField
      label={t(abilities?.takesFolder ? 'kind.folder' : 'form.address')}
      hint={t(`form.address.${target.kind}`) + (row ? ` ${t('form.address.again')}` : '')}
      bind:value={target.address}
    />
    {#if abilities?.takesFolder}
      <div>
        <Button onclick={async () => (target.address = (await chooseFolder()) ?? target.address)}>
          {t('form.chooseFolder')}
        </Button>
      </div>
    {/if}
    {#if abilities?.takesIdSystem}
      <TextField label={t('form.idSystem')} hint={t('form.idSystem.hint')} bind:value={target.idSystem} />
    {/if}
    {#if abilities?.takesMiiEdition && hasMii}
      <div>
        <Segmented
          label={t('form.mii')}
          options={MII_EDITIONS.map((value) => ({ value, label: value }))}
          bind:value={target.mii}
        />
      </div>
    {/if}
  </Card>
  {#if abilities?.takesHttpSettings}<Connection {row} bind:target bind:credentials />{/if}

  <Problems problems={task.problems} />
  {#if tested?.of === JSON.stringify(entered)}
    <div class="stack" {@attach reveal}>
      <Notice tone="good" title={t('form.works')}>{tested.test.software}</Notice>
      <Problems tone="warn" problems={tested.test.warnings} />
    </div>
  {/if}

  {#snippet footer()}
    <Button icon={PlugZap} onclick={() => task.run(test)}>{t('form.test')}</Button>
    <Button variant="primary" onclick={() => task.run(save)}>{t('form.save')}</Button>
  {/snippet}
</Page>

{#if removing && row}<Removal {row} onclose={() => (removing = false)} />{/if}
