// The page's side of `leeway open`, which describes itself in a tag in the page.
import type { ImportOptions } from '../../formats/imported.ts';
import type { LinkedFile } from '../host.ts';
import type { ServedFile } from '../opening/first-plan.ts';

interface ServerTag {
  file?: {
    name: string;
    options: ImportOptions;
    /** Present if the page may save to the file. */ token?: string;
  };
  /** Present if the server could not have its usual address. */
  usualAddress?: string;
}

const CHANGED_ON_DISK = 412;

async function request(init?: RequestInit): Promise<Response> {
  const response = await fetch('plan', init).catch((cause: unknown) => {
    throw new Error('“leeway open” is no longer running.', { cause });
  });
  if (response.ok || response.status === CHANGED_ON_DISK) return response;
  throw new Error((await response.text()).trim());
}

function linkedTo(name: string, token: string): LinkedFile {
  return {
    name,
    async replace(digest, content) {
      const headers = { Authorization: `Bearer ${token}`, 'If-Match': `"${digest}"` };
      return (await request({ method: 'PUT', headers, body: content as BufferSource })).ok;
    },
  };
}

export function readServerTag(): { served?: ServedFile; usualAddress?: string } {
  const text = document.querySelector<HTMLMetaElement>('meta[name="leeway-open"]')?.content;
  const { file, usualAddress } = JSON.parse(decodeURIComponent(text ?? '{}')) as ServerTag;
  const served = file && {
    ...file,
    read: async () => (await request()).arrayBuffer(),
    linked: file.token === undefined ? undefined : linkedTo(file.name, file.token),
  };
  return { served, usualAddress };
}
