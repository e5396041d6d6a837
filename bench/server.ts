// Times a report's way to the planner and to the phones that it concerns, with one phone and with many, and prints
// the table of docs/server.md. Each run has a server of its own on 127.0.0.1.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { newFolder, spawnServer } from '../src/testing/crew-server.ts';
import { drawer, makePlan } from '../src/testing/make-plan.ts';

const DEFAULTS = { phones: 500, tasks: 5000, crews: 50, rate: 50, seconds: 20 };
const MOST = { phones: 5000, tasks: 20_000, crews: 1000, rate: 1000, seconds: 60 };
const { values } = parseArgs({
  options: Object.fromEntries(Object.keys(DEFAULTS).map((name) => [name, { type: 'string' }])),
});
const { phones, tasks, crews, rate, seconds } = Object.fromEntries(
  Object.entries(DEFAULTS).map(([name, usual]) => [
    name,
    Math.min(MOST[name], Number(values[name] ?? usual)),
  ]),
);
const WARM_UP_SECONDS = 3;
const plan = makePlan('project', tasks, 1, crews);

/** Each task is chosen, started and finished in its turn. One in ten announces an overrun, which takes starts away. */
function reportsFor(published) {
  const draw = drawer(1);
  const reports = published.tasks.flatMap(({ id: task, crew, duration, published: [first, last] }) => {
    const start = draw(0, 1) ? first : last;
    const overruns = draw(1, 10) === 1;
    const finish = overruns ? last + duration + draw(1, 10) : start + duration;
    return [
      { crew, task, kind: 'choose', time: start, due: first - 200 },
      { crew, task, kind: 'start', time: start, due: start },
      ...(overruns ? [{ crew, task, kind: 'expect', time: finish, due: start + duration / 2 }] : []),
      { crew, task, kind: 'finish', time: finish, due: finish },
    ];
  });
  return reports.sort((a, b) => a.due - b.due).slice(0, rate * (seconds + WARM_UP_SECONDS));
}

/** Calls back with each event's text, which is not parsed, so that the phones take little of the machine. */
function listen(url, token, onEvent) {
  return new Promise((resolve, reject) => {
    const asked = request(
      url,
      { agent: false, headers: { Authorization: `Bearer ${token}` } },
      (response) => {
        if (response.statusCode !== 200) reject(new Error(`A stream got status ${response.statusCode}.`));
        let rest = '';
        response.setEncoding('latin1').on('data', (chunk) => {
          const events = (rest + chunk).split('\n\n');
          rest = events.pop();
          for (const event of events) onEvent(event);
          if (events.length > 0) resolve(asked);
        });
      },
    );
    asked.on('error', reject).end();
  });
}

function post(url, token, body, agent) {
  return new Promise((resolve, reject) => {
    const options = { method: 'POST', agent, headers: { Authorization: `Bearer ${token}` } };
    request(url, options, (response) => {
      let text = '';
      response.on('data', (chunk) => (text += chunk));
      response.on('end', () => resolve({ status: response.statusCode, ...JSON.parse(text) }));
    })
      .on('error', reject)
      .end(JSON.stringify(body));
  });
}

const megabytesOf = (pid) => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) / 1024;

async function run(phoneCount) {
  const data = newFolder();
  const limits = ['--max-connections', String(2 * phoneCount + 10), '--rate', String(Math.max(100, rate))];
  const server = await spawnServer(data, limits);
  const [agent, streams] = [new Agent({ keepAlive: true }), []];
  try {
    const site = await server.publish(plan);
    const reports = reportsFor((await site.read()).plan);
    const memory = [megabytesOf(server.pid)];
    // By the number of its entry in the log: when a report was last heard of, and by how many.
    const heard = new Map();
    const hear = (seq) => heard.set(seq, { at: performance.now(), count: (heard.get(seq)?.count ?? 0) + 1 });
    streams.push(
      await listen(`${server.address}api/plans/${site.id}/events`, site.plannerToken, (event) => {
        if (event.startsWith('data: {"type":"log"'))
          for (const { seq } of JSON.parse(event.slice(6)).entries) hear(seq);
      }),
    );
    const onUpdate = (event) => {
      const seq = /^data: \{"type":"update","seq":(\d+)/.exec(event)?.[1];
      // One with no tasks only brings the data date.
      if (seq && !event.endsWith('"tasks":[]}')) hear(Number(seq));
    };
    const connecting = Array.from({ length: phoneCount }, (_, at) =>
      listen(`${server.address}api/crew/events`, site.crews[at % crews].token, onUpdate),
    );
    streams.push(...(await Promise.all(connecting)));
    memory.push(megabytesOf(server.pid));

    const begin = performance.now();
    const sending = [];
    for (const [at, { crew, task, kind, time }] of reports.entries()) {
      // The pace does not wait for answers, so a slow server cannot hide behind it.
      await sleep(begin + (at * 1000) / rate - performance.now());
      const sentAt = performance.now();
      const answer = post(
        `${server.address}api/crew/reports`,
        site.tokens[crew],
        { id: `r${at}`, task, kind, time },
        agent,
      );
      sending.push(answer.then((receipt) => ({ ...receipt, sentAt })));
    }
    const answers = (await Promise.all(sending)).slice(rate * WARM_UP_SECONDS);
    await sleep(1000);
    memory.push(megabytesOf(server.pid));
    const failed = answers.find(({ status, seq }) => (status === 201 ? !heard.has(seq) : status !== 422));
    if (failed) throw new Error(`A report was lost: ${JSON.stringify(failed)}`);
    const taken = answers.filter(({ status }) => status === 201);
    const times = taken.map(({ seq, sentAt }) => heard.get(seq).at - sentAt).sort((a, b) => a - b);
    return {
      reports: taken.length,
      readers: taken.reduce((total, { seq }) => total + heard.get(seq).count, 0) / taken.length,
      median: times[times.length >> 1],
      p95: times[Math.floor(times.length * 0.95)],
      megabytes: Math.max(...memory),
    };
  } finally {
    for (const stream of streams) stream.destroy();
    agent.destroy();
    await server.stop();
    rmSync(data, { recursive: true });
  }
}

console.log(`${tasks} tasks, ${crews} crews, ${rate} reports a second for ${seconds} s\n`);
console.log('| Phones | Reports | Readers of each | Median | 95th percentile | Times one phone | Memory |');
console.log('| ---: | ---: | ---: | ---: | ---: | ---: | ---: |');
let alone;
for (const count of [1, phones]) {
  const { reports, readers, median, p95, megabytes } = await run(count);
  alone ??= p95;
  const cells = [count, reports, readers.toFixed(0), `${median.toFixed(1)} ms`, `${p95.toFixed(1)} ms`];
  console.log(`| ${cells.join(' | ')} | ${(p95 / alone).toFixed(1)} | ${megabytes.toFixed(0)} MB |`);
}
