import { defineText } from '../text/catalogue.ts';

export const text = defineText(
  {
    navigation: 'Main',
    places: {
      home: 'Home',
      receive: 'Receive',
      scan: 'Pay',
      offers: 'Offers',
      activity: 'Activity',
      settings: 'Settings',
    },
    practiceLabel: 'Practice mode',
    practice: 'Practice money · not real bitcoin',
    approveTitle: 'Confirm it is you',
    approve: 'Confirm',
    stopped: 'Tender has stopped',
    stoppedAbout:
      'Your money is on your node. After reloading, check Activity before you pay anything again.',
    reload: 'Reload',
  },
  // Model-translated.
  {
    navigation: 'Principal',
    places: {
      home: 'Inicio',
      receive: 'Recibir',
      scan: 'Pagar',
      offers: 'Ofertas',
      activity: 'Actividad',
      settings: 'Ajustes',
    },
    practiceLabel: 'Modo de práctica',
    practice: 'Dinero de práctica · no es bitcoin real',
    approveTitle: 'Confirma que eres tú',
    approve: 'Confirmar',
    stopped: 'Tender se ha detenido',
    stoppedAbout: 'Tu dinero está en tu nodo. Tras recargar, mira Actividad antes de volver a pagar nada.',
    reload: 'Recargar',
  },
);
