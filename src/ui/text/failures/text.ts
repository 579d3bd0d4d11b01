import type { ErrorDetails } from '../../../core/errors.ts';
import { defineText } from '../catalogue.ts';

/** The wallet and the node, where the code says all there is to say. */
export const text = defineText(
  {
    NoNode: 'This needs your node. Connect one first.',
    NotFound: 'This is not in your wallet.',
    Offline: 'Your node is out of reach, so nothing was sent.',
    LinkLost: 'The connection to your node dropped.',
    NoReply: 'Your node did not reply in time.',
    MissingRune: 'This address comes without a rune. Add one.',
    NoRate: ({ currency }: ErrorDetails) =>
      `Your node has no exchange rate for ${currency ?? 'that currency'}.`,
    NoPlugin: 'The Tender plugin is not running on your node.',
    DamagedBackup: 'This backup is damaged. Nothing was changed.',
    ForeignBackup: 'This backup belongs to another seed or network. Nothing was changed.',
    OfferRevoked: 'This offer was revoked, which cannot be undone. Make a new one.',
    NotOurOffer: 'This code was not made from this seed and passphrase, on this network.',
    NoPublicChannel: 'The short form needs a public channel on your node.',
    Empty: 'There is nothing here to read.',
    ObsoleteOffer: 'This offer is in an obsolete format. Its owner must make a new one.',
    NoResolver: 'To pay a name, first choose who looks names up.',
    Expired: 'This has expired. Nothing was paid.',
    IssuerRefused: ({ issuerText }: ErrorDetails) =>
      `The recipient refused, and nothing was paid. They say: “${issuerText}”`,
    NoAnswer: 'The recipient did not answer. Their wallet may be closed. Nothing was paid.',
  },
  // Model-translated.
  {
    NoNode: 'Esto necesita tu nodo. Conecta uno primero.',
    NotFound: 'Esto no está en tu cartera.',
    Offline: 'Tu nodo no está accesible, así que no se ha enviado nada.',
    LinkLost: 'Se cortó la conexión con tu nodo.',
    NoReply: 'Tu nodo no respondió a tiempo.',
    MissingRune: 'Esta dirección no trae ninguna runa. Añade una.',
    NoRate: ({ currency }) => `Tu nodo no tiene tipo de cambio para ${currency ?? 'esa moneda'}.`,
    NoPlugin: 'El complemento de Tender no está en marcha en tu nodo.',
    DamagedBackup: 'Esta copia está dañada. No se ha cambiado nada.',
    ForeignBackup: 'Esta copia es de otra semilla o de otra red. No se ha cambiado nada.',
    OfferRevoked: 'Esta oferta se revocó y no se puede deshacer. Crea una nueva.',
    NotOurOffer: 'Este código no se creó con esta semilla y frase en esta red.',
    NoPublicChannel: 'La forma corta necesita un canal público en tu nodo.',
    Empty: 'Aquí no hay nada que leer.',
    ObsoleteOffer: 'Esta oferta tiene un formato obsoleto. Su dueño debe crear una nueva.',
    NoResolver: 'Para pagar a un nombre, elige primero quién busca los nombres.',
    Expired: 'Esto ha caducado. No se ha pagado nada.',
    IssuerRefused: ({ issuerText }) =>
      `El destinatario lo rechazó y no se ha pagado nada. Dice: «${issuerText}»`,
    NoAnswer: 'El destinatario no respondió. Puede que su cartera esté cerrada. No se ha pagado nada.',
  },
);
