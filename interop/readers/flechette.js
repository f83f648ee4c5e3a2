import { CompressionType, Type, setCompressionCodec, tableFromIPC } from '@uwdata/flechette';
import { lz4, zstd } from './codecs.js';
import { hex, list, millis, serve, values } from './serve.js';

setCompressionCodec(CompressionType.LZ4_FRAME, lz4);
setCompressionCodec(CompressionType.ZSTD, zstd);

function text(value, type) {
  if (value === null) return 'null';
  switch (type.typeId) {
    case Type.Dictionary:
      return text(value, type.dictionary);
    case Type.RunEndEncoded:
      return text(value, type.children[1].type);
    case Type.Time:
    case Type.Timestamp:
      return millis(value, type.unit);
    case Type.Duration:
      return list([0, 0, millis(value, type.unit)]);
    case Type.Interval:
      if (type.unit === 0) return list([value, 0, 0]);
      return list(type.unit === 1 ? [0, ...value] : [value[0], value[1], millis(value[2], 3)]);
    case Type.Struct:
      return list(type.children.map((child) => text(value[child.name], child.type)));
    case Type.Map: {
      const [key, item] = type.children[0].type.children;
      return list(value.map((entry) => list([text(entry[0], key.type), text(entry[1], item.type)])));
    }
    case Type.List:
    case Type.LargeList:
    case Type.ListView:
    case Type.LargeListView:
    case Type.FixedSizeList:
      return list(Array.from(value, (item) => text(item, type.children[0].type)));
    default:
      if (typeof value === 'string') return `"${value}"`;
      if (typeof value === 'boolean') return Number(value);
      return value instanceof Uint8Array ? hex(value) : value;
  }
}

await serve((bytes) => {
  const table = tableFromIPC(bytes, { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true });
  return values(table.children.map((column) => list(Array.from(column, (value) => text(value, column.type)))));
});
