import type { ReactNode } from 'react';
import './seed-words.css';

/** Numbered, and closed to page translation, which would turn them into other words. */
export function SeedWords({ words }: { words: readonly string[] }): ReactNode {
  return (
    <ol className="card seed-words" translate="no">
      {words.map((word, index) => (
        <li key={index}>{word}</li>
      ))}
    </ol>
  );
}
