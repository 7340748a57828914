import { createContext } from 'svelte';
import type { ItemRef } from '$lib/api';
import { go } from '$lib/router.svelte';
import { session } from '$lib/session.svelte';
import { EditedStudy } from './edited-study.svelte';

const [useEditedStudy, setEditedStudy] = createContext<EditedStudy>();
export { useEditedStudy };

/** They outlast the screen, so that an edit which could not be saved is still there when its author comes back. */
const editedStudies = new Map<string, EditedStudy>();

export function provideEditedStudy(domain: string) {
  const id = `${session.login?.user.id} ${domain}`;
  const study = editedStudies.get(id) ?? new EditedStudy(domain);
  editedStudies.set(id, study);
  return setEditedStudy(study);
}

export function openItem(study: EditedStudy, item: ItemRef | null) {
  if (item) go('designer', study.name, item.kind, item.key);
}
