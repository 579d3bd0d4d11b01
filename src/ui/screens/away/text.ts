import { defineText } from '../../text/catalogue.ts';

export const text = defineText(
  {
    title: 'Get paid while away',
    states: {
      absent: {
        title: 'Only while this app is open',
        about:
          'A browser puts Tender to sleep in the background, and a locked wallet cannot answer. A small plugin on your node can answer for it.',
      },
      available: {
        title: 'The plugin is ready',
        about: 'It runs on your node, and is waiting for your offers.',
      },
      active: {
        title: 'On, day and night',
        about:
          'Your node answers payers while this app is closed. New offers, pauses and revocations follow by themselves.',
      },
      stopped: {
        title: 'The plugin has stopped',
        about: 'Until it runs again, your offers can be paid only while this app is open.',
      },
    },
    start: 'Start the plugin',
    startAbout: 'With Tender’s package installed on your node, run:',
    command: 'command that starts the plugin',
    trust:
      'The plugin gets one key for each offer, which can only sign that offer’s invoices. It never gets your seed.',
    check: 'Check again',
    notFound: 'The plugin is not running yet',
    turnOn: 'Turn on',
    handedOver: (count: number) => `Offers that your node now answers: ${count}`,
    without: 'Without the plugin',
    nodeOffer: 'Make an offer on my node',
    nodeOfferAbout: 'Always payable, but it shows your node’s id',
  },
  // Model-translated.
  {
    title: 'Cobrar sin estar',
    states: {
      absent: {
        title: 'Solo con esta app abierta',
        about:
          'El navegador duerme a Tender en segundo plano, y una cartera bloqueada no puede responder. Un pequeño complemento en tu nodo puede responder por ella.',
      },
      available: {
        title: 'El complemento está listo',
        about: 'Está en marcha en tu nodo y espera tus ofertas.',
      },
      active: {
        title: 'Activo, día y noche',
        about:
          'Tu nodo responde a quien paga con esta app cerrada. Las ofertas nuevas, las pausas y las revocaciones le llegan solas.',
      },
      stopped: {
        title: 'El complemento se ha detenido',
        about: 'Hasta que vuelva a funcionar, tus ofertas solo se pueden pagar con esta app abierta.',
      },
    },
    start: 'Inicia el complemento',
    startAbout: 'Con el paquete de Tender instalado en tu nodo, ejecuta:',
    command: 'orden que inicia el complemento',
    trust:
      'El complemento recibe una clave por oferta, que solo puede firmar las facturas de esa oferta. Nunca recibe tu semilla.',
    check: 'Comprobar de nuevo',
    notFound: 'El complemento aún no está en marcha',
    turnOn: 'Activar',
    handedOver: (count) => `Ofertas que ya responde tu nodo: ${count}`,
    without: 'Sin el complemento',
    nodeOffer: 'Crear una oferta en mi nodo',
    nodeOfferAbout: 'Siempre disponible, pero muestra el id de tu nodo',
  },
);
