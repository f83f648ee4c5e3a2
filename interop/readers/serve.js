// The protocol that ReaderProcess speaks, and the text of values that ValueText describes.
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';

/** Answers each path on the standard input with what `read` makes of the file's bytes. */
export async function serve(read) {
  for await (const path of createInterface({ input: process.stdin })) {
    let answer;
    try {
      answer = read(new Uint8Array(readFileSync(path)), path.endsWith('.arrow'));
    } catch (error) {
      // A trap leaves a WebAssembly reader in any state, so the process has to be started anew.
      if (error instanceof WebAssembly.RuntimeError) throw error;
      answer = `refused ${String(error?.message ?? error).replace(/\s+/g, ' ')}`;
    }
    console.log(`@${answer}`);
  }
}

/** Serves a reader that has no call for the file format. */
export const serveStreams = (read) =>
  serve((bytes, isFile) => (isFile ? 'refused there is no call for files' : read(bytes)));

/** The answer of a reader that gives values: the text of each column. */
export const values = (columns) => `values ${list(columns)}`;

/** The answer of a reader that writes what it has read as Arrow again. */
export const arrow = (bytes) => `arrow ${Buffer.from(bytes).toString('base64')}`;

export const list = (items) => `[${items.join(',')}]`;

export const hex = (bytes) => `x${Buffer.from(bytes).toString('hex')}`;

/** Turns a count of seconds (unit 0), or of milli-, micro- or nanoseconds, into milliseconds. */
export const millis = (count, unit) => (BigInt(count) * 1000n) / 1000n ** BigInt(unit);
