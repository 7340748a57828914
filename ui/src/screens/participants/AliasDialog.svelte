<!-- @component Links an alias to `main`: one that is typed, or `alias`. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { call, type GuardedChange, type ParticipantId, type StudyRow } from '$lib/api';
  import { GuardDialog, wouldEndNo } from '$lib/guard';
  import { idWithType } from '$lib/ids';
  import { Dialog, Form, toast } from '$lib/kit';
  import IdFields from './IdFields.svelte';
  import { t } from './text';

  interface Props {
    study: StudyRow;
    main: ParticipantId;
    alias?: ParticipantId;
    onlinked: () => void;
    onclose: () => void;
  }

  let { study, main, alias, onlinked, onclose }: Props = $props();

  let typed = $state(untrack(() => ({ type: main.type, value: '' })));
  let guarded = $state.raw<GuardedChange>();
  const mainText = $derived(idWithType(main, study.idTypes));

  function linked() {
    onlinked();
    onclose();
  }

  async function link() {
    const input = { domain: study.name, main, alias: alias ?? { ...typed } };
    const change: GuardedChange = { kind: 'addAlias', ...input };
    // Who may check but not record has only the way through the guard.
    if ((await wouldEndNo(change)) || !study.rights.includes('record')) {
      guarded = change;
      return;
    }
    const isNew = await call('add_alias', input);
    if (!isNew) toast(t('addAlias.already'));
    linked();
  }
</script>

{#if guarded}
  <GuardDialog change={guarded} ondone={linked} {onclose} />
{:else}
  <Dialog title={t('addAlias')} {onclose}>
    <Form submit={t('addAlias.submit')} onsubmit={link}>
      {#if alias}
        <p>{t('addAlias.these', { alias: idWithType(alias, study.idTypes), main: mainText })}</p>
      {:else}
        <p>{t('addAlias.type', { main: mainText })}</p>
        <IdFields types={study.idTypes} bind:id={typed} />
      {/if}
      <p>{t('addAlias.text', { main: mainText })}</p>
    </Form>
  </Dialog>
{/if}
