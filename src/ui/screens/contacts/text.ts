import { defineText } from '../../text/catalogue.ts';

export const text = defineText(
  {
    title: 'Contacts',
    emptyTitle: 'No contacts yet',
    emptyAbout: 'Keep the people you pay often, and pay them without a code.',
    add: 'New contact',
    edit: 'Edit contact',
    editNamed: (name: string) => `Edit ${name}`,
    name: 'Name',
    address: 'Offer or address',
    addressAbout: 'An offer, or an address like name@example.com.',
    save: 'Save',
    saved: 'Contact saved',
    remove: 'Remove contact',
  },
  // Model-translated.
  {
    title: 'Contactos',
    emptyTitle: 'Aún no hay contactos',
    emptyAbout: 'Guarda a quienes pagas a menudo y págales sin código.',
    add: 'Nuevo contacto',
    edit: 'Editar contacto',
    editNamed: (name) => `Editar ${name}`,
    name: 'Nombre',
    address: 'Oferta o dirección',
    addressAbout: 'Una oferta o una dirección como nombre@example.com.',
    save: 'Guardar',
    saved: 'Contacto guardado',
    remove: 'Eliminar contacto',
  },
);
