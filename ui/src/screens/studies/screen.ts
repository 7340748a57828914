import BookOpen from '@lucide/svelte/icons/book-open';
import type { Screen } from '$lib/router.svelte';
import { session } from '$lib/session.svelte';
import Studies from './Studies.svelte';
import { t } from './text';

export default {
  name: 'studies',
  component: Studies,
  allowed: () => session.can('browse'),
  navigation: { order: 50, icon: BookOpen, label: () => t('title') },
} satisfies Screen;
