import { defineText } from '../../text/catalogue.ts';

export const text = defineText('away', {
  title: 'Get paid while away',
  states: {
    absent: {
      title: 'Only while this app is open',
      about:
        'A browser puts Tender to sleep in the background, and a locked wallet cannot answer. Tender’s companion, beside your node, can answer for it.',
    },
    available: {
      title: 'Off',
      about:
        'Your node is ready to answer for you. Until you turn this on, you are paid only while this app is open.',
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
  companionStopped: 'The companion has stopped',
  whatToDo: 'What to do',
  start: 'Start the companion',
  startAbout: 'On the machine of your node, run:',
  companionCommand: 'command that starts the companion',
  pluginAlone: 'Or start its plugin alone, if your node has Node.js:',
  command: 'command that starts the plugin',
  trust:
    'Your node gets one key for each offer, which can only sign that offer’s invoices. It never gets your seed.',
  check: 'Check again',
  notFound: 'The plugin is not running yet',
  turnOn: 'Turn on',
  handedOver: (count: number) => `Offers that your node now answers: ${count}`,
  turnOff: 'Turn off',
  turnOffTitle: 'Stop being paid while away?',
  turnOffAbout:
    'Your node drops the keys of your offers and cards, for all your devices. Codes that you have shared or printed then work only while the app is open.',
  sharedLink: 'This device shares its link with your others',
  sharedLinkAbout:
    'Its rune is tied to the wallet, so two open devices push each other out. A new pairing gives it a link of its own.',
  pairAgain: 'Pair again',
  warning: {
    title: 'It needs this app open',
    about:
      'Nobody can pay this code while Tender is closed, locked or in the background, as when you switch to a chat.',
    useNode: 'Use my node’s offer instead',
    goOn: 'Use this code anyway',
    copied: 'Copied. It can be paid only while this app is open',
    unconfirmed: 'Not known to be payable',
    unconfirmedAbout:
      'Tender cannot check whether your node still answers payers. If only this device is offline, it does.',
  },
  without: 'Another way',
  nodeOffer: 'Make an offer on my node',
  nodeOfferAbout: 'Always payable, but it shows your node’s id',
});
