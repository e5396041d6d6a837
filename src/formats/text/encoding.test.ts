import { expect, test } from 'vitest';
import { Notes } from '../notes.ts';
import { decodeAny } from './encoding.ts';

// The bytes are those that Python's codecs give.
test.each([
  ['windows-1252', 'Räder prüfen – 5 €', '52e4646572207072fc66656e209620352080'],
  ['windows-1252', 'Déposer à côté', '44e9706f73657220e02063f474e9'],
  ['windows-1250', 'Montaż wózków, łożyska', '4d6f6e7461bf2077f37a6bf3772c20b36fbf79736b61'],
  ['windows-1251', 'Монтаж тележки', 'cceeedf2e0e620f2e5ebe5e6eae8'],
  ['windows-1253', 'Τοποθέτηση αντλίας', 'd4eff0efe8ddf4e7f3e720e1edf4ebdfe1f2'],
  ['windows-1254', 'Kazı işleri başlangıç', '4b617afd2069fe6c657269206261fe6c616e67fde7'],
  ['windows-1256', 'أعمال الحفر والردم', 'c3dae3c7e120c7e1cdddd120e6c7e1d1cfe3'],
  ['shift_jis', '基本設計のレビュー', '8aee967b90dd8c7682cc838c83728385815b'],
  ['euc-kr', '기초 공사, 선행 작업', 'b1e2c3ca20b0f8bbe72c20bcb1c7e020c0dbbef7'],
  ['gbk', '基础工程 安装电缆', 'bbf9b4a1b9a4b3cc20b0b2d7b0b5e7c0c2'],
  ['gbk', '方案 测量 挖基', 'b7bdb0b820b2e2c1bf20cddabbf9'],
  ['gbk', '胺番棱磺胺番棱磺胺番 Prüfen', 'b0b7b7acc0e2bbc7b0b7b7acc0e2bbc7b0b7b7ac205072a8b966656e'],
  ['gbk', '焊接', 'bab8bdd3'],
  ['gbk', '备料', 'b1b8c1cf'],
  ['euc-kr', '철근', 'c3b6b1d9'],
  ['windows-1251', 'Бадо Падидо', 'c1e0e4ee20cfe0e4e8e4ee'],
  ['big5', '基礎工程 安裝電纜', 'b0f2c2a6a475b57b20a677b8cbb971c66c'],
])('finds %s in "%s", and says that it guessed', (encoding, text, hex) => {
  const notes = new Notes();
  const read = decodeAny(Buffer.from(hex, 'hex'), {}, notes);
  expect([read.choice.chosen, read.text]).toEqual([encoding, text]);
  expect(notes.all).toEqual([
    { place: 'line 1', code: 'encoding-guessed', cause: expect.stringContaining('choose another encoding') },
  ]);
});

test('takes the planner’s choice without a note, and refuses a mix of encodings', () => {
  expect(decodeAny(Buffer.from([0xe9]), { encoding: 'cp1251' }, new Notes()).text).toBe('й');
  expect(() => decodeAny(Buffer.from('a'), { encoding: 'runes' }, new Notes())).toThrow(
    'no encoding called "runes"',
  );
  const mixed = Buffer.concat([Buffer.from('Räder\n'), Buffer.from('prüfen', 'latin1')]);
  expect(() => decodeAny(mixed, {}, new Notes())).toThrow('line 2: this cannot be read as Unicode (UTF-8)');
});
