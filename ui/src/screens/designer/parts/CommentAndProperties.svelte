<!-- @component The comment and the external properties that nearly everything has. They stay editable once it is finalized. -->
<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import { Button, TextField } from '$lib/kit';
  import { t } from '../text';
  import AddByName from './AddByName.svelte';
  import { property, propertyKeys, withProperty } from './properties';

  let { of: notes, label }: { of: { comment: string; external: string }; label?: string } = $props();
  const set = (key: string, value: string | null) => (notes.external = withProperty(notes.external, key, value));

  function add(name: string) {
    const key = name.replace(/[;=]/g, '');
    set(key, property(notes.external, key));
  }
</script>

<TextField label={label ?? t('comment')} hint={t('comment.hint')} rows={2} bind:value={notes.comment} />
{#each propertyKeys(notes.external) as key (key)}
  <div class="property">
    <TextField label={key} bind:value={() => property(notes.external, key), (value) => set(key, value)} />
    <Button variant="quiet" icon={Trash} label={t('remove.named', { name: key })} onclick={() => set(key, null)} />
  </div>
{/each}
<AddByName label={t('property.add')} hint={t('property.hint')} {add} />

<style>
  .property {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: end;
  }
</style>
