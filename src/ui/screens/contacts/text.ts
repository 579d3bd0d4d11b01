import { defineText } from '../../text/catalogue.ts';

export const text = defineText('contacts', {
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
});
