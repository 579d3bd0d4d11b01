import { ArrowDownLeft, BookOpen, History, House, ScanLine, Settings } from 'lucide-react';
import type { ReactNode } from 'react';
import { Mark } from '../components/mark.tsx';
import { Link } from '../routing/link.tsx';
import { useText } from '../text/catalogue.ts';
import { text } from './text.ts';

const PLACES = [
  { name: 'home', icon: House, tab: true },
  { name: 'receive', icon: ArrowDownLeft, tab: false },
  { name: 'scan', icon: ScanLine, tab: false },
  { name: 'offers', icon: BookOpen, tab: true },
  { name: 'activity', icon: History, tab: true },
  { name: 'settings', icon: Settings, tab: true },
] as const;

export function isTab(screen: string): boolean {
  return PLACES.some(({ name, tab }) => tab && name === screen);
}

/** A tab bar under the top screens of a phone, and a side bar on every screen of a desktop. */
export function Navigation({ current }: { current: string }): ReactNode {
  const t = useText(text);
  return (
    <nav className="navigation" aria-label={t.navigation}>
      <span className="wordmark">
        <Mark size={26} />
        Tender
      </span>
      {PLACES.map(({ name, icon: Icon, tab }) => (
        <Link
          key={name}
          to={name === 'home' ? '/' : `/${name}`}
          className={tab ? undefined : 'desktop-only'}
          aria-current={name === current ? 'page' : undefined}
        >
          <Icon size={21} aria-hidden />
          <span>{t.places[name]}</span>
        </Link>
      ))}
    </nav>
  );
}
