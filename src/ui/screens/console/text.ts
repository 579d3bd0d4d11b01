import { defineText } from '../../text/catalogue.ts';

export const text = defineText(
  {
    title: 'Console',
    emptyTitle: 'Talk to your node',
    emptyAbout: 'Type a method, then its values in order, as name=value pairs or as one JSON object.',
    warning: 'Commands act on your node at once. Never paste one that you do not understand.',
    command: 'Command',
    run: 'Run',
    methods: 'Matching methods',
    calls: 'Commands and replies',
    waiting: 'Waiting for the node',
    cancel: 'Cancel',
    cancelled: 'No longer waiting. The node may still carry it out.',
    again: 'Edit this command',
    copyReply: 'Copy the reply',
    answered: 'The node answered',
    more: (count: string) => `Show more (${count} characters left)`,
    clear: 'Clear',
  },
  // Model-translated.
  {
    title: 'Consola',
    emptyTitle: 'Habla con tu nodo',
    emptyAbout:
      'Escribe un método y luego sus valores en orden, como pares nombre=valor o como un objeto JSON.',
    warning: 'Los comandos actúan sobre tu nodo al instante. Nunca pegues uno que no entiendas.',
    command: 'Comando',
    run: 'Ejecutar',
    methods: 'Métodos que coinciden',
    calls: 'Comandos y respuestas',
    waiting: 'Esperando al nodo',
    cancel: 'Cancelar',
    cancelled: 'Ya no se espera. Puede que el nodo lo ejecute igualmente.',
    again: 'Editar este comando',
    copyReply: 'Copiar la respuesta',
    answered: 'El nodo ha respondido',
    more: (count) => `Mostrar más (quedan ${count} caracteres)`,
    clear: 'Limpiar',
  },
);
