import type { ReactNode } from 'react';

export function Form(props: { className?: string; onSubmit: () => void; children: ReactNode }): ReactNode {
  return (
    <form
      className={props.className}
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        // React passes a submit from a sheet's form up through its portal.
        if (event.target === event.currentTarget) props.onSubmit();
      }}
    >
      {props.children}
    </form>
  );
}
