import { defineText } from '../../text/catalogue.ts';

export const text = defineText(
  {
    title: 'Welcome back',
    reasons: {
      start: 'Tender is locked.',
      asked: 'Tender is locked.',
      idle: 'Tender locked itself while you were away.',
      restarted: 'Tender had to restart. Nothing was lost.',
    },
    unlock: 'Unlock',
    leavePractice: 'Leave practice',
    forgot: 'I cannot unlock',
    eraseTitle: 'Start again from your seed',
    eraseAbout:
      'Nobody can reset the lock. You can erase Tender on this device and restore it from your seed words. Your money stays on your node.',
    eraseWarning: 'Without the seed words, your offers and cards stop working for good.',
    hasSeed: 'I understand',
    erase: 'Erase and restore',
  },
  // Model-translated.
  {
    title: 'Hola de nuevo',
    reasons: {
      start: 'Tender está bloqueado.',
      asked: 'Tender está bloqueado.',
      idle: 'Tender se bloqueó mientras no estabas.',
      restarted: 'Tender tuvo que reiniciarse. No se ha perdido nada.',
    },
    unlock: 'Desbloquear',
    leavePractice: 'Salir de la práctica',
    forgot: 'No puedo desbloquear',
    eraseTitle: 'Empezar de nuevo con tu semilla',
    eraseAbout:
      'Nadie puede restablecer el bloqueo. Puedes borrar Tender de este dispositivo y restaurarlo con tus palabras semilla. Tu dinero sigue en tu nodo.',
    eraseWarning: 'Sin las palabras semilla, tus ofertas y tarjetas dejarán de funcionar para siempre.',
    hasSeed: 'Lo entiendo',
    erase: 'Borrar y restaurar',
  },
);
