import { defineText } from '../../text/catalogue.ts';

export const text = defineText('home-banners', {
  update: 'A new version is ready',
  updateNow: 'Update now',
  problem: 'Your node is refusing something that Tender needs',
  look: 'Take a look',
  install: 'Put Tender on your home screen',
  installAbout: {
    offered: 'It opens at once, also offline.',
    ios: 'Tap Share, then Add to Home Screen. The installed app keeps its own data, so restore your seed there.',
    menu: 'Choose Install or Add to Home Screen in your browser’s menu.',
    installed: 'Tender is installed.',
  },
  installNow: 'Install',
  notNow: 'Not now',
  storage: 'The browser may clear Tender’s data',
  storageAbout: 'Installing the app usually prevents that. Your seed and your node bring everything back.',
  understood: 'Understood',
});
