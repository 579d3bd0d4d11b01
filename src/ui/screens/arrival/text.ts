import { defineText } from '../../text/catalogue.ts';

export const text = defineText(
  {
    received: 'Payment received',
    receivedSeveral: (count: number) => `${count} payments received`,
    whileAway: 'While you were away',
    practice: 'Practice money · not real bitcoin',
    done: 'Done',
    sent: (amount: string) => `Paid ${amount}`,
    failed: (amount: string) => `A payment of ${amount} failed. No money moved.`,
  },
  // Model-translated.
  {
    received: 'Pago recibido',
    receivedSeveral: (count) => `${count} pagos recibidos`,
    whileAway: 'Mientras no estabas',
    practice: 'Dinero de práctica · no es bitcoin real',
    done: 'Listo',
    sent: (amount) => `Has pagado ${amount}`,
    failed: (amount) => `Falló un pago de ${amount}. No se ha movido dinero.`,
  },
);
