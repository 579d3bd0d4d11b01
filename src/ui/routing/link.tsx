import type { ComponentProps, ReactNode } from 'react';
import { navigate } from './router.ts';

export function Link({ to, children, ...rest }: ComponentProps<'a'> & { to: string }): ReactNode {
  return (
    <a
      {...rest}
      href={`#${to}`}
      onClick={(event) => {
        if (event.metaKey || event.ctrlKey || event.shiftKey) return;
        event.preventDefault();
        navigate(to);
      }}
    >
      {children}
    </a>
  );
}
