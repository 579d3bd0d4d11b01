// A chunk is named after its contents, which include the names of the chunks that it loads. So that an update
// renames few of them, only the entry names the screens, and only the page names the wallet's worker.
import type { Plugin } from 'vite';

const WALLET_WORKER = /^assets\/wallet-worker-[\w-]+\.js$/;

/** These load the screens, or import something that does. */
const ENTRY = /index\.html$|src\/ui\/(main\.tsx$|frame\/|routing\/outlet|screens\/)/;

export function stableChunks(): Plugin {
  return {
    name: 'stable-chunks',
    apply: 'build',
    config: () => ({
      build: {
        rolldownOptions: {
          output: {
            codeSplitting: {
              groups: [
                { name: 'react', test: /node_modules\/(react|react-dom|scheduler|zustand)\// },
                // Or each icon that two screens share is a request of its own, smaller than its headers.
                { name: 'icons', test: /node_modules\/lucide-react\// },
                { name: 'shell', tags: ['$initial'], test: (file: string) => !ENTRY.test(file) },
                // Each request costs a slow phone some 10 ms, and an offer must be on screen at once.
                { name: 'shown-code', test: /src\/ui\/(components\/code-panel|device\/wake-lock)\.tsx?$/ },
              ],
            },
          },
        },
      },
      experimental: {
        renderBuiltUrl: (file) =>
          WALLET_WORKER.test(file)
            ? { runtime: `document.querySelector('meta[name=wallet-worker]').content` }
            : undefined,
      },
    }),
    transformIndexHtml(_, { bundle = {} }) {
      const worker = Object.keys(bundle).find((file) => WALLET_WORKER.test(file));
      if (!worker) throw new Error("The build has no file for the wallet's worker.");
      return [
        {
          tag: 'meta',
          attrs: { name: 'wallet-worker', content: worker.replace('assets/', '') },
          injectTo: 'head',
        },
      ];
    },
  };
}
