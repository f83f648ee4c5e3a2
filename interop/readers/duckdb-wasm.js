import { createRequire } from 'node:module';
import { arrow, serveStreams } from './serve.js';

const require = createRequire(import.meta.url);
const duckdb = require('@duckdb/duckdb-wasm/dist/duckdb-node-blocking.cjs');
const bundle = (name) => ({ mainModule: require.resolve(`@duckdb/duckdb-wasm/dist/duckdb-${name}.wasm`) });

const bundles = { mvp: bundle('mvp'), eh: bundle('eh') };
const database = await duckdb.createDuckDB(bundles, new duckdb.VoidLogger(), duckdb.NODE_RUNTIME);
await database.instantiate();
// DuckDB would otherwise try to download an extension for some types.
database.connect().query('SET autoinstall_known_extensions = false; SET autoload_known_extensions = false');

await serveStreams((bytes) => {
  const connection = database.connect();
  try {
    connection.query('DROP TABLE IF EXISTS input');
    connection.insertArrowFromIPCStream(bytes, { name: 'input' });
    return arrow(connection.useUnsafe((bindings, id) => bindings.runQuery(id, 'FROM input')));
  } finally {
    connection.close();
  }
});
