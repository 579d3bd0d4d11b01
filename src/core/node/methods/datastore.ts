// Data kept on the node, and the methods that Tender's own plugin adds to it.
import { array, looseObject as reply, object as request, optional, picklist } from 'valibot';
import { DELEGATE_METHOD } from './delegate.ts';
import { count, hex, text, type MethodTable } from './types.ts';

const key = array(text);
const entry = reply({ key, generation: optional(count), hex: optional(hex), string: optional(text) });

export const DATASTORE_METHODS = {
  datastore: {
    summary: 'Stores a value. With `generation`, only if nobody has changed it meanwhile.',
    request: request({
      key,
      hex: optional(hex),
      string: optional(text),
      mode: picklist(['must-create', 'must-replace', 'create-or-replace']),
      generation: optional(count),
    }),
    reply: entry,
  },
  listdatastore: {
    summary: 'The value at a key, or the entries just below it.',
    request: request({ key }),
    reply: reply({ datastore: array(entry) }),
  },
  'tender-delegate': DELEGATE_METHOD,
} as const satisfies MethodTable;
