import { InputError } from '../../model/errors.js';
import type { Member } from '../files/zip.js';
import { isDateFormat } from './dates.js';
import { readXml } from './xml.js';

/** All the text of a workbook is held in memory, and only its cells are streamed. */
const MAX_TEXT_MEGABYTES = 400;

export interface Sheet {
  name: string;
  isHidden: boolean;
  part: Member;
}

export interface Workbook {
  sheets: Sheet[];
  strings: string[];
  /** By style, whether its numbers are shown as dates or times. */
  isDate: boolean[];
  countsFrom1904: boolean;
  /** Whether its writer asks for all formulas to be calculated when it is opened. */
  asksForCalculation: boolean;
}

/** Collects the text of a string, which may come in runs and have a phonetic guide that is no part of it. */
export class RichText {
  private text: string = '';
  private isInText: boolean = false;
  private isInGuide: boolean = false;

  toggle(tag: string, isOpen: boolean): void {
    if (tag === 't') this.isInText = isOpen;
    else if (tag === 'rPh') this.isInGuide = isOpen;
  }

  add(text: string): void {
    if (this.isInText && !this.isInGuide) this.text += text;
  }

  take(): string {
    const text = this.text.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
    this.text = '';
    return text.trim();
  }
}

async function readStrings(part: Member | undefined): Promise<string[]> {
  const strings: string[] = [];
  if (!part) return strings;
  if (part.bytes > MAX_TEXT_MEGABYTES * 1e6) {
    const cause = `The workbook has over ${MAX_TEXT_MEGABYTES} MB of text.`;
    throw new InputError(cause, { file: part.name, remedy: 'Save the sheet as CSV.' });
  }
  const rich = new RichText();
  await readXml(part, {
    open: (tag) => rich.toggle(tag, true),
    text: (text) => rich.add(text),
    close: (tag) => (tag === 'si' ? strings.push(rich.take()) : rich.toggle(tag, false)),
  });
  return strings;
}

async function readDateStyles(part: Member | undefined): Promise<boolean[]> {
  const custom = new Map<number, string>();
  const formats: number[] = [];
  let isInCellStyles = false;
  if (part) {
    await readXml(part, {
      open: (tag, attributes) => {
        if (tag === 'cellXfs') isInCellStyles = true;
        else if (tag === 'dxfs') isInCellStyles = false;
        else if (tag === 'xf' && isInCellStyles) formats.push(Number(attributes().numFmtId));
        else if (tag === 'numFmt' && formats.length === 0)
          custom.set(Number(attributes().numFmtId), attributes().formatCode);
      },
    });
  }
  return formats.map((id) => isDateFormat(id, custom.get(id)));
}

export async function readWorkbook(file: string, members: Member[]): Promise<Workbook> {
  const named = (ending: string): Member | undefined =>
    members.find(({ path }) => `/${path}`.toLowerCase().endsWith(`/${ending.replace(/^[./]+/, '').toLowerCase()}`));
  const [main, links] = [named('workbook.xml'), named('workbook.xml.rels')];
  if (!main || !links) {
    const remedy = 'If it is a zip, unzip it. If it is another kind of spreadsheet, save it as .xlsx or CSV.';
    throw new InputError('This is an archive, but neither a workbook nor a shapefile.', { file, remedy });
  }
  const parts: { id: string; kind: string; part: Member | undefined }[] = [];
  await readXml(links, {
    open: (tag, attributes) => {
      const { Id: id, Type = '', Target = '' } = attributes();
      if (tag === 'Relationship') parts.push({ id, kind: Type.slice(Type.lastIndexOf('/') + 1), part: named(Target) });
    },
  });
  const sheets: Sheet[] = [];
  let [countsFrom1904, asksForCalculation] = [false, false];
  await readXml(main, {
    open: (tag, attributes) => {
      const values = attributes();
      if (tag === 'workbookPr') countsFrom1904 ||= ['1', 'true'].includes(values.date1904);
      if (tag === 'calcPr') asksForCalculation = ['1', 'true'].includes(values.fullCalcOnLoad);
      if (tag !== 'sheet') return;
      const id = Object.entries(values).find(([key]) => key.endsWith(':id'))?.[1];
      const link = parts.find((candidate) => candidate.id === id);
      if (link && link.kind !== 'worksheet') return;
      if (!link?.part) throw new InputError(`Sheet "${values.name}" is missing.`, { file, remedy: 'Save it again.' });
      sheets.push({ name: values.name, isHidden: /hidden/i.test(values.state ?? ''), part: link.part });
    },
  });
  const partOf = (kind: string): Member | undefined =>
    parts.find((link) => link.kind === kind)?.part ?? named(`${kind}.xml`);
  return {
    sheets,
    countsFrom1904,
    asksForCalculation,
    strings: await readStrings(partOf('sharedStrings')),
    isDate: await readDateStyles(partOf('styles')),
  };
}
