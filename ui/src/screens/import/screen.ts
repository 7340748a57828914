import FileInput from '@lucide/svelte/icons/file-input';
import type { Screen } from '$lib/router.svelte';
import { session } from '$lib/session.svelte';
import Import from './Import.svelte';
import { t } from './text';

export default {
  name: 'import',
  component: Import,
  allowed: () => session.can('design'),
  navigation: { order: 60, icon: FileInput, label: () => t('title') },
} satisfies Screen;
