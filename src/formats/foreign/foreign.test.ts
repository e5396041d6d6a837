import { expect, it } from 'vitest';
import { readPlan } from '../read-plan.ts';

function compoundFile(stream) {
  const bytes = Buffer.alloc(2048);
  bytes.write('d0cf11e0a1b11ae1', 'hex');
  bytes.write(stream, 1152, 'utf16le');
  return bytes;
}

it.each([
  [compoundFile('Props14'), /\.mpp file.*Save As.*XML/],
  [Buffer.from('MPX,Microsoft Project for Windows,4.0,ANSI\r\n'), /MPX file.*Save As/],
  [Buffer.from('aced00057400', 'hex'), /\.pod file.*XML/],
  [Buffer.from('<project name="" mrproject-version="2"><tasks/></project>'), /Planner.*MS Project XML/],
  [Buffer.from('<project><version>1</version></project>'), /not a GanttProject plan/],
  [Buffer.from('<Project Sdk="x"><ItemGroup/></Project>'), /not an MS Project plan/],
])('says what a file is that it cannot read, and what to do (%#)', (bytes, message) => {
  expect(() => readPlan(bytes)).toThrow(message);
});

it('does not take an old workbook for an .mpp', () => {
  expect(() => readPlan(compoundFile('Workbook'))).toThrow(/old Office file/);
});
