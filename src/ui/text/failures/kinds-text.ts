import { defineText } from '../catalogue.ts';

/** Failures whose cause is in the wallet's own sentence. Other languages put one of these in front of it. */
export const text = defineText(
  {
    Unreadable: 'This code is damaged or not valid.',
    Unrecognised: 'This is not a code that Tender knows.',
    CutOff: 'This code is cut off.',
    SeveralStrings: 'There is more than one code here.',
    BadAddress: 'This is not a usable node address.',
    RestConnection: 'This address is for REST. Tender needs the node’s WebSocket address and a rune.',
    SocketFailed: 'The node could not be reached.',
    HandshakeFailed: 'What answered is not the node with that id.',
    WrongNetwork: 'This is for another Bitcoin network.',
    RuneRefused: 'Your rune does not allow this.',
    InvalidRune: 'This is not a valid rune.',
    NodeRefused: 'Your node refused.',
    UnknownMethod: 'Your node does not have this command.',
    InvalidInput: 'Something that was entered is not valid.',
    InvalidTerms: 'These terms are not valid.',
    StorageFailed: 'This could not be saved.',
    NotPayable: 'Tender cannot pay this.',

    MissingAmount: 'Enter an amount.',
    InvalidAmount: 'That amount or quantity is not accepted.',
    NoRoute: 'There is no way to reach the recipient. Nothing was paid.',

    InvoiceMismatch: 'The recipient’s invoice does not match the request. Nothing was paid.',
    PaymentRefused: 'This payment was refused. Nothing was paid.',
    SpendingLimit: 'This is over your spending limit. Nothing was paid.',
    NotDue: 'This is not due now.',
    PaymentFailed: 'The payment failed. No money moved.',
    NoProof: 'There is no proof for this payment.',
  },
  // Model-translated.
  {
    Unreadable: 'Este código está dañado o no es válido.',
    Unrecognised: 'Tender no conoce este tipo de código.',
    CutOff: 'Este código está cortado.',
    SeveralStrings: 'Aquí hay más de un código.',
    BadAddress: 'Esta dirección de nodo no sirve.',
    RestConnection:
      'Esta dirección es para REST. Tender necesita la dirección WebSocket del nodo y una runa.',
    SocketFailed: 'No se pudo llegar al nodo.',
    HandshakeFailed: 'Lo que respondió no es el nodo con ese id.',
    WrongNetwork: 'Esto es de otra red de Bitcoin.',
    RuneRefused: 'Tu runa no permite esto.',
    InvalidRune: 'Esta runa no es válida.',
    NodeRefused: 'Tu nodo lo rechazó.',
    UnknownMethod: 'Tu nodo no tiene esta orden.',
    InvalidInput: 'Algo de lo introducido no es válido.',
    InvalidTerms: 'Estas condiciones no son válidas.',
    StorageFailed: 'No se pudo guardar.',
    NotPayable: 'Tender no puede pagar esto.',

    MissingAmount: 'Introduce un importe.',
    InvalidAmount: 'No se acepta ese importe o esa cantidad.',
    NoRoute: 'No hay forma de llegar al destinatario. No se ha pagado nada.',

    InvoiceMismatch: 'La factura del destinatario no coincide con la solicitud. No se ha pagado nada.',
    PaymentRefused: 'Este pago fue rechazado. No se ha pagado nada.',
    SpendingLimit: 'Supera tu límite de gasto. No se ha pagado nada.',
    NotDue: 'Ahora no toca pagar esto.',
    PaymentFailed: 'El pago falló. No se ha movido dinero.',
    NoProof: 'No hay prueba de este pago.',
  },
);
