import { CompressionType, DataType, compressionRegistry, tableFromIPC } from 'apache-arrow';
import { lz4, zstd } from './codecs.js';
import { hex, list, millis, serve, values } from './serve.js';

compressionRegistry.set(CompressionType.LZ4_FRAME, lz4);
compressionRegistry.set(CompressionType.ZSTD, zstd);

/** Joins 32-bit words, the lowest first, into a signed integer. */
const integer = (words) =>
  BigInt.asIntN(32 * words.length, Array.from(words).reduceRight((high, word) => (high << 32n) | BigInt(word >>> 0), 0n));

const column = (vector) => list(Array.from({ length: vector.length }, (_, row) => text(vector.get(row), vector.type)));

function text(value, type) {
  if (value === null) return 'null';
  if (DataType.isDictionary(type)) return text(value, type.dictionary);
  if (DataType.isDecimal(type)) return integer(value);
  if (DataType.isTime(type)) return millis(value, type.unit);
  if (DataType.isDuration(type)) return list([0, 0, millis(value, type.unit)]);
  if (DataType.isInterval(type)) {
    if (type.unit === 0) return list([12 * value[0] + value[1], 0, 0]);
    return list(type.unit === 1 ? [0, ...value] : [value[0], value[1], millis(integer(value.subarray(2)), 3)]);
  }
  if (DataType.isStruct(type)) return list(type.children.map((child) => text(value[child.name], child.type)));
  if (DataType.isMap(type)) {
    return list(Array.from(value, ([key, item]) => list([text(key, type.keyType), text(item, type.valueType)])));
  }
  if (typeof value === 'string') return `"${value}"`;
  if (typeof value === 'boolean') return Number(value);
  if (value instanceof Uint8Array) return hex(value);
  return typeof value === 'object' ? column(value) : value;
}

await serve((bytes) => {
  const table = tableFromIPC(bytes);
  return values(table.schema.fields.map((_, position) => column(table.getChildAt(position))));
});
