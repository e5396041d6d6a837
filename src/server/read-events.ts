/**
 * The events of one of the server's streams, until it closes. A browser's EventSource cannot send a token in a header,
 * so the stream comes from `fetch`.
 */
export async function* readEvents<Event>(body: ReadableStream<Uint8Array>): AsyncGenerator<Event> {
  const [reader, decoder] = [body.getReader(), new TextDecoder()];
  let unfinished = '';
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const lines = decoder.decode(chunk.value, { stream: true }).split('\n');
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() as string;
      for (const line of lines) if (line.startsWith('data: ')) yield JSON.parse(line.slice(6)) as Event;
    }
  } finally {
    reader.cancel().catch(() => undefined);
  }
}
