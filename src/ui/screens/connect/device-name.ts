const SYSTEMS = {
  iPhone: /iPhone/,
  iPad: /iPad/,
  Android: /Android/,
  Windows: /Windows/,
  Mac: /Macintosh/,
  Linux: /Linux|CrOS/,
};
const BROWSERS = { Firefox: /Firefox|FxiOS/, Edge: /Edg/, Chrome: /Chrome|CriOS/, Safari: /Safari/ };

/** How the companion lists this device, such as "iPhone · Safari". */
export function deviceName(userAgent: string = navigator.userAgent): string {
  return [SYSTEMS, BROWSERS]
    .flatMap((names) => Object.entries(names).find(([, mark]) => mark.test(userAgent))?.[0] ?? [])
    .join(' · ');
}
