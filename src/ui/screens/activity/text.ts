import { defineText } from '../../text/catalogue.ts';

export const text = defineText('activity', {
  title: 'Activity',
  payments: 'Payments',
  outcomes: { in: 'Received', out: 'Sent', pending: 'Pending', failed: 'Not paid' },
  emptyTitle: 'No payments yet',
  emptyAbout: 'Everything you receive and send will be here, also when you are offline.',
  noMatches: 'No payment matches',
  search: 'Search',
  closeSearch: 'Close search',
  searchHint: 'Note, description or amount',
  show: 'Show',
  filters: { all: 'All', in: 'In', out: 'Out', pending: 'Pending', failed: 'Failed' },
  dates: 'Dates',
  from: 'From',
  to: 'To',
  export: 'Export as CSV',
  exporting: 'Preparing the file',
  span: 'Chart period',
  spans: { week: '7 days', month: '30 days', year: '12 months' },
  now: 'Now',
  bar: (date: string, received: string, sent: string) => `${date}: received ${received}, sent ${sent}.`,
});
