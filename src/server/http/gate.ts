// Who may do what, and how often.
import type { IncomingMessage } from 'node:http';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { formatAmount } from '../../plan/text.ts';
import { RATE_SECONDS } from '../limits.ts';
import { Refused } from '../refused.ts';
import type { Database } from '../storage/database.ts';
import { findGrant, hashOf, type Grant, type Role } from '../storage/tokens.ts';

export function bearerOf({ headers }: IncomingMessage): string {
  return /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1] ?? '';
}

export async function readBody(request: IncomingMessage, most: number): Promise<Uint8Array> {
  const tooLarge = (): Refused =>
    new Refused(413, `The body is larger than the limit of ${formatAmount(most / 1024)} kB.`);
  if (Number(request.headers['content-length']) > most) throw tooLarge();
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    // The connection has to outlive the loop, to carry the refusal.
    for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > most) break;
      chunks.push(chunk);
    }
  } catch {
    throw new Refused(400, 'The body broke off.');
  }
  if (size > most) throw tooLarge();
  return Buffer.concat(chunks);
}

const noToken = (): Refused => new Refused(401, 'The token is missing, wrong or revoked.');

export class Gate {
  private readonly database: Database;
  private readonly adminHash: string | undefined;
  private readonly limiter: RateLimiterMemory;

  /** An admin token that is given here takes the place of the stored one. */
  constructor(database: Database, adminToken: string | undefined, rate: number) {
    this.database = database;
    this.adminHash = adminToken && hashOf(adminToken);
    this.limiter = new RateLimiterMemory({ points: rate * RATE_SECONDS, duration: RATE_SECONDS });
  }

  /**
   * All the phones behind a proxy have one address, so requests count against their token. Only those without a valid
   * one count against their address, and so can never lock a crew out.
   */
  async admit(
    request: IncomingMessage,
    token: string,
    roles: readonly Role[],
    cost: number,
    plan?: string,
  ): Promise<Grant> {
    const grant = this.grantOf(hashOf(token));
    await this.limiter
      .consume(grant?.hash ?? request.socket.remoteAddress ?? '', grant ? cost : 1)
      .catch(() => {
        throw new Refused(429, `There have been too many requests. Try again in ${RATE_SECONDS} seconds.`);
      });
    if (!grant) throw noToken();
    if (!roles.includes(grant.role)) throw new Refused(403, 'This token does not allow that.');
    if (plan !== undefined && grant.role !== 'admin' && grant.plan !== plan)
      throw new Refused(404, 'There is no such plan.');
    return grant;
  }

  /** A token may have been revoked while its request was being read or solved. */
  confirm(grant: Grant): Grant {
    if (!this.grantOf(grant.hash)) throw noToken();
    return grant;
  }

  private grantOf(hash: string): Grant | undefined {
    if (hash === this.adminHash) return { hash, role: 'admin', plan: '', crew: null };
    const grant = findGrant(this.database, hash);
    return grant?.role === 'admin' && this.adminHash ? undefined : grant;
  }
}
