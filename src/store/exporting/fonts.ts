// A picture cannot use the page's fonts, so it gets its own copy of those that its text needs.

function coversAny(unicodeRange: string, codes: readonly number[]): boolean {
  return [...unicodeRange.matchAll(/U\+([\da-f]+)(?:-([\da-f]+))?/gi)].some(([, first, last = first]) =>
    codes.some((code) => code >= parseInt(first, 16) && code <= parseInt(last, 16)),
  );
}

export function dataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

async function embedded({ style, parentStyleSheet }: CSSFontFaceRule): Promise<string> {
  const [, address] = /url\("?([^")]+)/.exec(style.getPropertyValue('src')) ?? [];
  const response = await fetch(new URL(address, parentStyleSheet?.href ?? location.href));
  if (!response.ok) return '';
  const kept = ['font-family', 'font-weight', 'unicode-range'].map(
    (name) => `${name}:${style.getPropertyValue(name)};`,
  );
  return `@font-face{${kept.join('')}src:url(${await dataUrl(await response.blob())})}`;
}

/** A font that cannot be had is left out, and the picture then falls back on Arial. */
export async function withFonts(svg: string): Promise<string> {
  const codes = [...new Set(`a${svg.replace(/[ -~\n]+/g, '')}`)].map((each) => each.codePointAt(0) as number);
  const faces = [...document.styleSheets]
    // The rules of a sheet that a browser extension added may not be read.
    .filter(({ href }) => !href || href.startsWith(location.origin))
    .flatMap(({ cssRules }) => [...cssRules])
    .filter((rule) => rule instanceof CSSFontFaceRule)
    .filter(({ style }) => coversAny(style.getPropertyValue('unicode-range'), codes));
  const rules = await Promise.all(faces.map((face) => embedded(face).catch(() => '')));
  return svg.replace('</title>', () => `</title><style>${rules.join('')}</style>`);
}
