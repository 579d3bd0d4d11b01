import { useMemo, type ReactNode } from 'react';
import { qrCode, qrPath } from './qr-code.ts';

interface Props {
  readonly text: string;
  readonly label: string;
  readonly className?: string;
  /** Shown in place of the code when the text is too long for one. */
  readonly tooLong?: ReactNode;
}

/** Dark on white in either theme, since not every scanner reads an inverted code. */
export function QrImage({ text, label, className, tooLong }: Props): ReactNode {
  const drawing = useMemo(() => {
    const code = qrCode(text);
    return code && { size: code.modules.length, path: qrPath(code) };
  }, [text]);
  if (!drawing) return tooLong;
  const { size, path } = drawing;
  return (
    // oxlint-disable-next-line jsx-a11y/prefer-tag-over-role -- an inline drawing prints sharply and needs no address
    <svg role="img" aria-label={label} className={className} viewBox={`0 0 ${size} ${size}`} data-qr="">
      <rect width={size} height={size} fill="#fff" />
      <path d={path} fill="#000" shapeRendering="crispEdges" />
    </svg>
  );
}
