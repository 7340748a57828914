<!-- @component The name, then the pad. The parent has the button that goes on. -->
<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import { Button, TextField } from '$lib/kit';
  import { t } from '../text';
  import Pad from './Pad.svelte';
  import type { SigningTurn } from './turn.svelte';

  let { turn }: { turn: SigningTurn } = $props();
</script>

{#if turn.hasPen}
  <div class="row">
    <strong><bdi>{turn.name}</bdi></strong>
    <span><Button variant="quiet" icon={Pencil} onclick={() => (turn.renaming = true)}>{t('rename')}</Button></span>
  </div>
  <Pad initial={turn.strokes} onchange={turn.draw} />
{:else}
  <TextField
    label={t('name')}
    autocapitalize="words"
    dir="auto"
    focused
    bind:value={() => turn.name, (name) => (turn.name = name)}
    onkeydown={(event) => event.key === 'Enter' && turn.proceed()}
  />
{/if}

<style>
  span {
    font-size: 1.0625rem;
  }
</style>
