import { defineText } from '../../text/catalogue.ts';

export const text = defineText(
  {
    title: 'Backup',
    states: {
      unknown: 'Checking',
      'no-node': 'Needs your node',
      saved: 'Up to date on your node',
      waiting: 'Changes wait for your node',
      failing: 'The backup is failing',
    },
    about:
      'Your offers, cards, contacts and subscriptions are kept on your node, encrypted. Your seed and your node bring them all back.',
    savedAt: (time: string) => `Last written: ${time}`,
    now: 'Back up now',
    done: 'Your node has everything',
    repair: 'Replace the backup on the node',
    repairAbout:
      'What this device has takes the place of what cannot be read. Whatever only the damaged part held is lost, and that may include a revocation made on another device.',
    repairNow: 'Replace it',
    file: 'As a file',
    fileAbout:
      'Only your seed opens the file. It holds neither the seed nor access to your node. Importing merges, and a revocation always wins.',
    export: 'Export',
    import: 'Import',
    imported: (count: number) =>
      count === 0 ? 'This device already had everything in the file.' : `Records added or changed: ${count}`,
    more: 'From your seed',
    recover: 'Recover a card',
    recoverAbout: 'Without a backup or a node',
    seed: 'See your seed words',
  },
  // Model-translated.
  {
    title: 'Copia de seguridad',
    states: {
      unknown: 'Comprobando',
      'no-node': 'Necesita tu nodo',
      saved: 'Al día en tu nodo',
      waiting: 'Hay cambios esperando a tu nodo',
      failing: 'La copia está fallando',
    },
    about:
      'Tus ofertas, tarjetas, contactos y suscripciones se guardan cifrados en tu nodo. Tu semilla y tu nodo lo recuperan todo.',
    savedAt: (time) => `Última escritura: ${time}`,
    now: 'Hacer copia ahora',
    done: 'Tu nodo lo tiene todo',
    repair: 'Sustituir la copia del nodo',
    repairAbout:
      'Lo que tiene este dispositivo ocupa el lugar de lo que no se puede leer. Se pierde lo que solo estuviera en la parte dañada, que puede incluir una revocación hecha en otro dispositivo.',
    repairNow: 'Sustituirla',
    file: 'En un archivo',
    fileAbout:
      'Solo tu semilla abre el archivo. No contiene la semilla ni el acceso a tu nodo. Al importar se combina, y una revocación siempre gana.',
    export: 'Exportar',
    import: 'Importar',
    imported: (count) =>
      count === 0
        ? 'Este dispositivo ya tenía todo lo del archivo.'
        : `Registros añadidos o cambiados: ${count}`,
    more: 'Desde tu semilla',
    recover: 'Recuperar una tarjeta',
    recoverAbout: 'Sin copia y sin nodo',
    seed: 'Ver tus palabras semilla',
  },
);
