import { writeFileSync } from 'node:fs';
import { nodeMethodsPage, PAGE } from './node-methods-page.ts';

writeFileSync(PAGE, await nodeMethodsPage());
