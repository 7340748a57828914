<!-- @component Names the collection policy and the retrospective policy of a use policy. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { CollectionRule } from '$lib/api';
  import { Dialog, Form, Select } from '$lib/kit';
  import { useEditedStudy } from '../context';
  import { policyChoices, policyLabel, setRule } from './settings';
  import { t } from './text';

  interface Props {
    /** The use policies to choose from. */
    choices: string[];
    rule?: CollectionRule;
    onclose: () => void;
  }

  let { choices, rule, onclose }: Props = $props();
  const study = useEditedStudy();
  // A preset may name several policies for one purpose, and these stay one choice. No name holds a semicolon.
  const joined = (names: string[] = []) => names.join(';');
  const split = (names: string) => names.split(';').filter(Boolean);
  const chosen = $state(
    untrack(() => ({
      policy: choices.length === 1 ? joined(choices) : '',
      collection: joined(rule?.collection),
      retrospective: joined(rule?.retrospective),
    })),
  );

  function options(empty: string, present: string[] = []) {
    const label = present.map((name) => policyLabel(study, name)).join(', ');
    const several = present.length > 1 ? [{ value: joined(present), label }] : [];
    return [{ value: '', label: empty }, ...several, ...policyChoices(study)];
  }

  async function send() {
    const { policy, collection, retrospective } = chosen;
    const edited = { policy, collection: split(collection), retrospective: split(retrospective) };
    await study.commit(() => setRule(study.domain, policy, edited));
    onclose();
  }
</script>

<Dialog title={t('rule')} {onclose}>
  <Form submit={t('save')} disabled={!chosen.policy || !chosen.collection} onsubmit={send}>
    <Select
      label={t('use')}
      options={options(t('choose')).filter(({ value }) => !value || choices.includes(value))}
      disabled={choices.length === 1}
      bind:value={chosen.policy}
    />
    <Select
      label={t('collection')}
      hint={t('collection.hint')}
      options={options(t('choose'), rule?.collection)}
      bind:value={chosen.collection}
    />
    <Select
      label={t('retrospective')}
      hint={t('retrospective.hint')}
      options={options(t('none'), rule?.retrospective)}
      bind:value={chosen.retrospective}
    />
  </Form>
</Dialog>
