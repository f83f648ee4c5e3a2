import polars from 'nodejs-polars';
import { arrow, serve } from './serve.js';

await serve((bytes, isFile) => {
  const frame = isFile ? polars.readIPC(Buffer.from(bytes)) : polars.readIPCStream(Buffer.from(bytes));
  return arrow(frame.writeIPCStream());
});
