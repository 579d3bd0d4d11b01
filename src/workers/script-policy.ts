// The page's Content-Security-Policy demands Trusted Types. This is the only policy that it allows:
// scripts from the app's own origin, and no way at all to turn a string into markup or code.

declare const trustedTypes: { createPolicy(name: string, rules: object): void } | undefined;

let isSet = false;

export function allowOwnScripts(): void {
  if (isSet || typeof trustedTypes === 'undefined') return;
  isSet = true;
  trustedTypes.createPolicy('default', {
    createScriptURL: (url: string) => (new URL(url, location.href).origin === location.origin ? url : null),
  });
}
