import { Parser } from 'saxen';
import { InputError } from '../../model/errors.js';
import type { ByteSource } from '../csv/reader.js';

const MAX_CHARACTERS_BETWEEN_TAGS = 4_000_000;

/** Names of tags come without their prefix. */
export interface XmlHandlers {
  open: (tag: string, attributes: () => Record<string, string>) => void;
  close?: (tag: string) => void;
  text?: (text: string) => void;
}

function unprefixed(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** Streams a part of a workbook. No entity but XML's own is expanded. */
export async function readXml(source: ByteSource, handlers: XmlHandlers): Promise<void> {
  const refuse = (cause: string): never => {
    throw new InputError(`The workbook is damaged (${cause}).`, { file: source.name, remedy: 'Save it again.' });
  };
  let sinceTag = 0;
  const parser = new Parser()
    .on('openTag', (name, attributes, decode) => {
      sinceTag = 0;
      handlers.open(unprefixed(name), () => {
        const values = attributes() || {};
        for (const key in values) if (values[key].includes('&')) values[key] = decode(values[key]);
        return values;
      });
    })
    .on('closeTag', (name) => handlers.close?.(unprefixed(name)))
    .on('text', (text, decode) => handlers.text?.(decode(text)))
    .on('cdata', (text) => handlers.text?.(text))
    .on('error', (error) => refuse(error.message));
  const decoder = new TextDecoder();
  for await (const bytes of await source.open()) {
    sinceTag += bytes.length;
    parser.write(decoder.decode(bytes, { stream: true }));
    if (sinceTag > MAX_CHARACTERS_BETWEEN_TAGS) refuse('a cell has no end');
  }
  parser.end();
}
