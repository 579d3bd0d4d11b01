import { defineText } from '../../text/catalogue.ts';

export const text = defineText(
  {
    title: 'Limits and names',
    limits: 'Spending limits',
    names: { paymentLimitMsat: 'One payment', dailyLimitMsat: 'Any 24 hours' },
    noLimit: 'No limit',
    limitsAbout: 'Tender refuses a payment that could cost more, fees included.',
    most: 'At most',
    mostAbout: 'Leave it empty for no limit.',
    save: 'Save',
    retry: 'Keep trying a payment for',
    retryAbout: 'Your node tries other routes until this time is up.',
    paying: 'Paying a name',
    resolver: 'Who looks names up',
    resolverAbout:
      'To pay name@example.com, Tender asks a DNS resolver and checks the answer itself. The resolver sees each name that you pay.',
    nobody: 'Nobody',
    nobodyAbout: 'Names cannot be paid.',
    other: 'Another resolver',
    otherAddress: 'DNS-over-HTTPS address',
    otherInvalid: 'Give the whole address, starting with https://.',
    saved: 'Saved',
  },
  // Model-translated.
  {
    title: 'Límites y nombres',
    limits: 'Límites de gasto',
    names: { paymentLimitMsat: 'Un pago', dailyLimitMsat: 'Cada 24 horas' },
    noLimit: 'Sin límite',
    limitsAbout: 'Tender rechaza un pago que pueda costar más, comisiones incluidas.',
    most: 'Como mucho',
    mostAbout: 'Déjalo vacío para no poner límite.',
    save: 'Guardar',
    retry: 'Seguir intentando un pago durante',
    retryAbout: 'Tu nodo prueba otras rutas hasta que se acabe este tiempo.',
    paying: 'Pagar a un nombre',
    resolver: 'Quién busca los nombres',
    resolverAbout:
      'Para pagar a nombre@example.com, Tender pregunta a un resolutor DNS y comprueba la respuesta. El resolutor ve cada nombre al que pagas.',
    nobody: 'Nadie',
    nobodyAbout: 'No se puede pagar a nombres.',
    other: 'Otro resolutor',
    otherAddress: 'Dirección DNS sobre HTTPS',
    otherInvalid: 'Escribe la dirección entera, empezando por https://.',
    saved: 'Guardado',
  },
);
