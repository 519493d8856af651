import { isAscii, isUtf8 } from 'node:buffer';
import { InputError } from '../../model/errors.js';
import type { ByteSource } from '../csv/reader.js';
import type { TextOptions } from '../encoding/decode.js';
import { codePageNamed, decodeLegacy } from '../encoding/legacy.js';
import type { Cell, CellsHandler } from '../table/cells.js';
import { DBF_ENCODING_ASSUMED } from '../table/notices.js';

const DELETED = 0x2a;
const END_OF_FIELDS = 0x0d;
/** By the header's language driver. */
const CODE_PAGES: Record<number, number> = {
  1: 437,
  2: 850,
  3: 1252,
  19: 932,
  38: 866,
  77: 936,
  78: 949,
  79: 950,
  80: 874,
  87: 1252,
  88: 1252,
  89: 1252,
  100: 852,
  101: 866,
  120: 950,
  121: 949,
  122: 936,
  123: 932,
  124: 874,
  125: 1255,
  126: 1256,
  200: 1250,
  201: 1251,
  202: 1254,
  203: 1253,
  204: 1257,
};

interface Field {
  name: string;
  type: string;
  start: number;
  end: number;
}

type Decode = (bytes: Buffer) => string;

function decoderOf(file: string, driver: number, { encoding, notices }: TextOptions): Decode {
  let codePage = codePageNamed(encoding) ?? (driver in CODE_PAGES ? `cp${CODE_PAGES[driver]}` : undefined);
  return (bytes: Buffer): string => {
    if (isAscii(bytes) || isUtf8(bytes) || /^utf/i.test(encoding ?? '')) return bytes.toString();
    if (codePage === undefined) {
      codePage = 'cp1252';
      notices.add(DBF_ENCODING_ASSUMED, { file, text: decodeLegacy(bytes, codePage).trim() });
    }
    return decodeLegacy(bytes, codePage);
  };
}

function fieldsOf(header: Buffer, decode: Decode): Field[] {
  const fields: Field[] = [];
  for (let at = 32, start = 1; at + 32 <= header.length && header[at] !== END_OF_FIELDS; at += 32) {
    const name = decode(header.subarray(at, at + 11))
      .split('\0')[0]
      .trim();
    fields.push({ name, type: String.fromCharCode(header[at + 11]), start, end: start + header[at + 16] });
    start += header[at + 16];
  }
  return fields;
}

function cellIn(record: Buffer, { type, start, end }: Field, decode: Decode): Cell {
  if (type === 'I' && end - start === 4) return record.readInt32LE(start);
  if (type === 'B' && end - start === 8) return record.readDoubleLE(start);
  const isNumber = type === 'N' || type === 'F';
  const padded = isNumber ? record.toString('latin1', start, end) : decode(record.subarray(start, end));
  const text = padded.replaceAll('\0', '').trim();
  if (type === 'D') return text.replace(/^0+$/, '').replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  if (!isNumber) return text;
  // GDAL fills a number that has no value with stars.
  if (/^\**$/.test(text)) return '';
  const number = Number(text.replace(',', '.'));
  return Number.isNaN(number) || (/^\d+$/.test(text) && !Number.isSafeInteger(number)) ? text : number;
}

/** Streams a dBASE table. Lines count as in the CSV twin: the names are line 1, and a deleted record leaves a gap. */
export async function readDbf(source: ByteSource, options: TextOptions, onRow: CellsHandler): Promise<void> {
  const file = source.name;
  const damaged = (): InputError =>
    new InputError('The dbf file is damaged or cut short.', { file, remedy: 'Copy or export it again.' });
  let held: Buffer = Buffer.alloc(0);
  let table: { fields: Field[]; decode: Decode; records: number; width: number } | undefined;
  let read = 0;
  for await (const chunk of await source.open()) {
    held = Buffer.concat([held, chunk]);
    if (!table) {
      if (held.length < 32 || held.length < held.readUInt16LE(8)) continue;
      const decode = decoderOf(file, held[29], options);
      const fields = fieldsOf(held.subarray(0, held.readUInt16LE(8)), decode);
      table = { fields, decode, records: held.readUInt32LE(4), width: held.readUInt16LE(10) };
      if ((fields.at(-1)?.end ?? 1) > table.width) throw damaged();
      onRow(
        fields.map((field) => field.name),
        1,
      );
      held = held.subarray(held.readUInt16LE(8));
    }
    const { fields, decode, records, width } = table;
    for (; held.length >= width && read < records; held = held.subarray(width), read++) {
      if (held[0] !== DELETED)
        onRow(
          fields.map((field) => cellIn(held, field, decode)),
          read + 2,
        );
    }
  }
  if (!table || read < table.records) throw damaged();
}
