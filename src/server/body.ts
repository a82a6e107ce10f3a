import type { IncomingMessage } from 'node:http';
import { parseJson } from '../files/json/parse.js';
import { abortedError, asEntrawlError, EntrawlError } from '../model/errors.js';
import { withStatus } from './http.js';

const MOST_MEGABYTES = 4;
const MOST_BYTES = MOST_MEGABYTES * 2 ** 20;
const UTF8 = new TextDecoder('utf-8', { fatal: true });

function tooLarge(): EntrawlError {
  const message = `The body is over ${MOST_MEGABYTES} MB. Send it in parts.`;
  return withStatus(413, new EntrawlError('limit_exceeded', message));
}

/** Stops listening at the limit but leaves the connection open, so that the sender still gets its refusal. */
function readBytes(request: IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    if (Number(request.headers['content-length']) > MOST_BYTES) return reject(tooLarge());
    const chunks: Buffer[] = [];
    let size = 0;
    const take = (chunk: Buffer): void => {
      size += chunk.length;
      if (size <= MOST_BYTES) return void chunks.push(chunk);
      request.off('data', take);
      reject(tooLarge());
    };
    request.on('data', take).on('end', () => resolve(Buffer.concat(chunks)));
    request.on('error', () => reject(abortedError()));
  });
}

export async function readBody(request: IncomingMessage, mediaType: string): Promise<string> {
  const { 'content-type': type = '', 'content-encoding': coding = 'identity' } = request.headers;
  if (type.split(';', 1)[0]!.trim().toLowerCase() !== mediaType || coding !== 'identity') {
    const message = `Send the body uncompressed, with the header "Content-Type: ${mediaType}".`;
    throw withStatus(415, new EntrawlError('invalid_input', message));
  }
  const bytes = await readBytes(request);
  try {
    return UTF8.decode(bytes);
  } catch {
    throw new EntrawlError('invalid_input', 'The body is not UTF-8. Encode it so.');
  }
}

export async function readJsonBody(request: IncomingMessage): Promise<unknown> {
  const text = await readBody(request, 'application/json');
  try {
    return parseJson(text, 'The body');
  } catch (thrown) {
    const { code, message } = asEntrawlError(thrown);
    throw new EntrawlError(code === 'limit_exceeded' ? code : 'invalid_input', message);
  }
}
