import { defineText } from '../text/catalogue.ts';

export const text = defineText('frame', {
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
  stoppedAbout: 'Your money is on your node. After reloading, check Activity before you pay anything again.',
  reload: 'Reload',
});
