import { readFileSync } from 'node:fs';
import { Table, initSync } from 'parquet-wasm/esm';
import { arrow, serveStreams } from './serve.js';

initSync({ module: readFileSync(new URL(import.meta.resolve('parquet-wasm/esm/parquet_wasm_bg.wasm'))) });

await serveStreams((bytes) => arrow(Table.fromIPCStream(bytes).intoIPCStream()));
