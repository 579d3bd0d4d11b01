import { defineText } from '../../text/catalogue.ts';

export const text = defineText('away', {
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
});
