import { describe, expect, it } from 'vitest';
import { Notes } from '../notes.ts';
import { readXml, recordsAt, rootName } from './xml.ts';

describe('XML', () => {
  it('gives attributes and text as fields, whatever the prefixes', () => {
    const text =
      '\n<?xml version="1.0"?><!-- <no> --><p:a xmlns:p="x"><p:b k="1"><c>x &amp; <![CDATA[<y>]]></c></p:b></p:a>';
    const [b] = recordsAt(readXml(text), 'b');
    expect([rootName(text), b.line, Object.fromEntries(b.fields)]).toEqual([
      'a',
      2,
      { k: '1', c: 'x & <y>' },
    ]);
  });

  it.each([
    ['<!DOCTYPE a [<!ENTITY e "text">]><a>&e;</a>', /defines XML entities/],
    ['<a>\n<b>&nbsp;</b></a>', /line 2, in <b>: .* entity/],
    ['<a>\n<b>\n<c>12', /line 3, in <c>: .* cut short/],
    ['<a><b></a>', /in <b>: this element is not closed/],
    ['<a/><a/>', /not well-formed/],
    ['<a>'.repeat(200), /limit is 128 levels/],
  ])('refuses what is broken or past a limit (%#)', (text, message) => {
    expect(() => readXml(text)).toThrow(message);
  });

  it('lets a control character pass with a note, and reports progress', () => {
    const [notes, steps] = [new Notes(), []];
    const root = readXml(`<a><b>x\x0by</b>${' '.repeat(600_000)}</a>`, {
      notes,
      onProgress: (step) => steps.push(step),
    });
    expect([root.fields.get('b'), notes.all.length, steps.length, steps.at(-1)]).toEqual(['x\x0by', 1, 3, 1]);
  });
});
