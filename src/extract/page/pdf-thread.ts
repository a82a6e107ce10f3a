// pdf.js unpacks and runs a file's drawing commands without pause or limit, so only a thread of its own can be stopped.
import { createRequire } from 'node:module';
import { type MessagePort, Worker } from 'node:worker_threads';

/** What the thread says of one file, in this order. `info` or `fault` comes last. */
export type PdfMessage = { pages: number } | { text: string } | { info: Record<string, unknown> } | { fault: string };

/** The thread's whole program. It is sent as source text, so it can use nothing but its parameters. */
function readEach({ getDocumentProxy }: typeof import('unpdf'), port: MessagePort): void {
  port.on('message', async (bytes: Uint8Array) => {
    try {
      // At any other verbosity pdf.js prints warnings on stdout, among the results.
      const pdf = await getDocumentProxy(bytes, { verbosity: 0 });
      port.postMessage({ pages: pdf.numPages });
      for (let number = 1; number <= pdf.numPages; number++) {
        const { items } = await (await pdf.getPage(number)).getTextContent();
        const pieces = items.map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : ''));
        port.postMessage({ text: pieces.join('') });
      }
      const { info } = await pdf.getMetadata();
      await pdf.loadingTask.destroy();
      port.postMessage({ info });
    } catch (error) {
      port.postMessage({ fault: String((error as Error).name) });
    }
  });
}

/** A thread that takes the bytes of one PDF after another. It does not keep the process alive. */
export function startPdfThread(): Worker {
  const program = `const { parentPort, workerData } = require('node:worker_threads');
    (${readEach})(require(workerData), parentPort);`;
  const workerData = createRequire(import.meta.url).resolve('unpdf');
  // Whoever is waiting hears of a fault; with nobody waiting, it must not end the process.
  const thread = new Worker(program, { eval: true, execArgv: [], workerData }).on('error', () => {});
  thread.unref();
  return thread;
}
