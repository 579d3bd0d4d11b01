// Names among other words. A name has no checksum, and with a letter more or less it is somebody
// else's: so nothing is ever joined to one, or cut from it, without every other reading being given too.
import { MOST_FINDS, reading, type Find } from './spans.ts';

const WORD = /[^\s<>()[\]{}"“”„«»‹›「」|`,;₿¿¡—，。：、！？（）\p{Extended_Pictographic}]+/gu;
const MOST_PIECES = 8;
const LONGEST_WORD = 400;

// A line may break anywhere, and a phone's keyboard puts a space after a full stop.
const PIECE_BEFORE = /([\w.+-]+)\n$|([\w.+-]*\w[._+-]) $/;
const PIECE_AFTER = /^\n([\w.:-]+)/;
const REAL_ENDING = /\.(?:[a-z]+|xn--[\w-]+|\d+)$|:\d+$/;

const MAIL_HEADER = /^(?:from|to|cc|reply-to|de|para|von|an): /i;
const ATTRIBUTION = /^>?\s?(?:wrote|escribió|schrieb|a écrit) ?:/;

export function findNames(text: string): Find[] {
  const finds: Find[] = [];
  for (const { 0: word, index } of text.matchAll(WORD)) {
    const at = word.search(/@|%40/);
    if (at < 0 || word.length > LONGEST_WORD) continue;
    // A label or a scheme may be in front, as in "to:" and "lightning://".
    const start = /^.*:(?:\/\/)?/.exec(word.slice(0, at))?.[0].length ?? 0;
    const before = text.slice(Math.max(0, index - LONGEST_WORD), index + start);
    const after = text.slice(index + word.length, index + word.length + LONGEST_WORD);
    const find = nameAt(before, word.slice(start, at), word.slice(at), after);
    if (find && finds.push({ ...find, role: roleOf(before, after) }) > MOST_FINDS) break;
  }
  return finds;
}

function roleOf(before: string, after: string): Find['role'] {
  if (ATTRIBUTION.test(after)) return 'attribution';
  return MAIL_HEADER.test(before.slice(before.lastIndexOf('\n') + 1)) ? 'header' : undefined;
}

/** `host` starts with its "@". */
function nameAt(before: string, user: string, host: string, after: string): Find | undefined {
  const [users, hosts] = [usersEndingIn(before, user), hostsStartingWith(host, after)];
  const readings = users.flatMap((left) =>
    hosts.flatMap((right, joins) => {
      const scanned = reading(left + right);
      return scanned?.type === 'name' && (joins === 0 || REAL_ENDING.test(scanned.text)) ? [scanned] : [];
    }),
  );
  const text = users[0]! + hosts[0]!;
  if (readings.length === 0) return /.(?:@|%40).+\../.test(text) ? { readings, text } : undefined;
  // A comma is one key away from a full stop.
  const isMistyped = /\w[,;]$/.test(before) || /^,[a-z]/.test(after);
  const isSpaced = readings[0]!.text !== reading(text)?.text && /^ /.test(after) && host.endsWith('.');
  return { readings, text, isGuess: isMistyped || isSpaced || hosts.length > MOST_PIECES };
}

function usersEndingIn(before: string, user: string): string[] {
  const bare = user.replace(/^[*'‘’~]+/, '');
  const users = [bare];
  // A list's number or dash, or words that trail off, may touch the name.
  const unlisted = bare.replace(/^(?:\d{1,2}\.|[-+._]+|.*\.\.)/, '');
  if (unlisted !== bare) users.push(unlisted);
  for (
    let rest = before, joined = user, match;
    users.length <= MOST_PIECES && (match = PIECE_BEFORE.exec(rest.slice(-80)));
  ) {
    if (/^\d+\. $/.test(match[0])) break;
    joined = (match[1] ?? match[2]!) + joined;
    rest = rest.slice(0, -match[0].length);
    users.push(joined);
  }
  return users;
}

function hostsStartingWith(host: string, after: string): string[] {
  const bare = (text: string): string => text.replace(/(?<!\.)\.?[!?:*'’~]*\.?(?<!\.\.)$/, '');
  const hosts = [bare(host)];
  for (let rest = after, joined = host; hosts.length <= MOST_PIECES;) {
    const match = PIECE_AFTER.exec(rest) ?? (joined.endsWith('.') ? /^ ([a-z][\w.:-]*)/.exec(rest) : null);
    // A capital starts a new sentence.
    if (!match || (/^[A-Z]/.test(match[1]!) && /^@[^A-Z]+\.[^A-Z]+$/.test(joined))) break;
    joined += match[1]!;
    rest = rest.slice(match[0].length);
    hosts.push(bare(joined));
  }
  return hosts;
}
