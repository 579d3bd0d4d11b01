import { decodeReport } from '../../core/scan/report.ts';
import { MAX_INPUT_BYTES } from '../../core/scan/text.ts';
import { oneLine, printNotice, printResult } from '../../host/output.ts';
import { defineCommand } from '../command.ts';
import { readStart } from '../input.ts';

export const command = defineCommand({
  usage: ['decode STRING', 'decode -'],
  details: "The fields are those of Core Lightning's decode. With - the string comes from standard input.",
  operands: [1, 1],
  flags: {},
  async run({ operands: [text] }) {
    const report = decodeReport(text === '-' ? await readStart('-', MAX_INPUT_BYTES) : text!);
    printResult(report);
    if (report.valid) return undefined;
    printNotice(oneLine(String(report.error)));
    return 1;
  },
});
