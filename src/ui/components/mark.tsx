import type { ReactNode } from 'react';

/** Tender's mark: a leaf with a bolt for its vein. */
export function Mark({ size }: { size: number }): ReactNode {
  return (
    <svg className="mark" width={size} height={size} viewBox="10 10 44 44" aria-hidden>
      <path
        fill="currentColor"
        fillRule="evenodd"
        d="M12 52V34C12 21 21 12 34 12H52V30C52 43 43 52 30 52ZM37.5 19 22.5 35H30.5L26.5 45.5 41.5 29H33.5Z"
      />
    </svg>
  );
}
