import FileOutput from '@lucide/svelte/icons/file-output';
import type { Screen } from '$lib/router.svelte';
import { session } from '$lib/session.svelte';
import Export from './Export.svelte';
import { t } from './text';

export default {
  name: 'export',
  component: Export,
  allowed: () => session.can('export'),
  navigation: { order: 70, icon: FileOutput, label: () => t('title') },
} satisfies Screen;
