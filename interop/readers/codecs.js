// Arrow JS and Flechette have no codecs of their own.
import { decompress as decompressZstd } from 'fzstd';
import lz4js from 'lz4js';

export const lz4 = { decode: (bytes) => lz4js.decompress(bytes) };
// The copy starts at the beginning of its buffer, as typed arrays need.
export const zstd = { decode: (bytes) => decompressZstd(bytes).slice() };
