import type { Screen } from '$lib/router.svelte';
import { session } from '$lib/session.svelte';
import Designer from './Designer.svelte';

export default {
  name: 'designer',
  component: Designer,
  allowed: () => session.can('design'),
  layout: 'wide',
} satisfies Screen;
