import { ListItem } from '@tiptap/extension-list';
import StarterKit from '@tiptap/starter-kit';
import { marks } from './marks';
import { nodes } from './nodes';

/** All that a text can hold. Nothing here changes a text unasked. */
export const extensions = [
  StarterKit.configure({
    code: false,
    codeBlock: false,
    listItem: false,
    paragraph: false,
    trailingNode: false,
    link: { autolink: false, openOnClick: false, HTMLAttributes: { target: null, rel: null } },
  }),
  // An imported item may begin with a heading or a box.
  ListItem.extend({ content: 'block+' }),
  ...nodes,
  ...marks,
];
