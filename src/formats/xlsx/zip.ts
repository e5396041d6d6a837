// Unpacks a workbook and walks through its XML, within limits that keep a hostile file from filling the memory.
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { PlanError, refuse } from '../../plan/problems.ts';
import { MEGABYTE } from '../file-size.ts';
import { utf16Order } from '../text/decode.ts';
import { localName, MAX_XML_DEPTH } from '../text/xml.ts';

export const MAX_UNPACKED_BYTES = 300 * MEGABYTE;

/** Deflate packs at most about 1,000 to 1, so one piece cannot overshoot the limit by much. */
const PIECE_BYTES = 16 * 1024;

/** A file inside the workbook, in pieces, as it can be larger than a string may be. */
export type Part = Uint8Array[];

export function refuseDamaged(place = ''): never {
  return refuse('The workbook is damaged or was cut short. Save it again from your spreadsheet.', place);
}

function refuseLarge(): never {
  return refuse(`The workbook unpacks to more than the limit of ${MAX_UNPACKED_BYTES / MEGABYTE} MB.`);
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8 && bytes[3] < 9;
}

/** Writers differ in letter case and in slashes. */
export function partName(path: string): string {
  return path.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();
}

/** The size that the zip's directory gives for each file. Nothing is unpacked. */
export function listZip(bytes: Uint8Array): Map<string, number> {
  const sizes = new Map<string, number>();
  try {
    unzipSync(bytes, { filter: ({ name, originalSize }) => !sizes.set(partName(name), originalSize) });
  } catch {
    refuseDamaged();
  }
  return sizes;
}

/** Unpacks the files in `sizes`, and stops as soon as one outgrows what the directory says of it. */
export function unpack(bytes: Uint8Array, sizes: Map<string, number>): Map<string, Part> {
  if ([...sizes.values()].reduce((total, size) => total + size, 0) > MAX_UNPACKED_BYTES) refuseLarge();
  const parts = new Map<string, Part>();
  const zip = new Unzip((file) => {
    const name = partName(file.name);
    let left = sizes.get(name);
    if (left === undefined || parts.has(name)) return;
    const part: Part = [];
    file.ondata = (error, piece, isLast) => {
      if (error || left === undefined) refuseDamaged();
      left -= piece.length;
      if (left < 0 || (isLast && left > 0)) refuseDamaged();
      part.push(piece);
      if (isLast) parts.set(name, part);
    };
    file.start();
  });
  zip.register(UnzipInflate);
  try {
    for (let at = 0; at < bytes.length; at += PIECE_BYTES)
      zip.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
  } catch {
    refuseDamaged();
  }
  return parts.size === sizes.size ? parts : refuseDamaged();
}

export interface XmlVisitor {
  /** Names have no prefix. */
  open?: (name: string, attributes: Record<string, string | undefined>) => void;
  /** `text` is what stands directly before the end tag. */
  close?: (name: string, text: string) => void;
  onPiece?: (byteCount: number) => void;
}

/** Entities that a part declares are not expanded. */
export function visitXml(part: Part | undefined, { open, close, onPiece }: XmlVisitor): void {
  if (!part) return;
  const parser = new SaxesParser({ position: false });
  let [text, depth] = ['', 0];
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MAX_XML_DEPTH)
      refuse(`The workbook passes the limit of ${MAX_XML_DEPTH} levels of nesting.`);
    text = '';
    open?.(localName(name), attributes as Record<string, string>);
  });
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('closetag', ({ name }) => {
    depth--;
    close?.(localName(name), text);
  });
  const decoder = new TextDecoder(
    utf16Order(part.find(({ length }) => length) ?? new Uint8Array()) ?? 'utf-8',
  );
  try {
    for (const piece of part) {
      parser.write(decoder.decode(piece, { stream: true }));
      onPiece?.(piece.length);
    }
    parser.close();
  } catch (error) {
    if (error instanceof PlanError) throw error;
    refuseDamaged();
  }
}
