// The worker's side of a connection. It loads the service that it is asked for, and hands each call to it.

/** A service makes the methods that the page can call. It may `report` its progress during a call. */
const SERVICES = {
  solver: async () => (await import('./services/solver.ts')).solverService,
  search: async () => (await import('./services/search.ts')).searchService,
  import: async () => (await import('./services/import.ts')).importService,
  layout: async () => (await import('./services/layout.ts')).layoutService,
  audit: async () => (await import('./services/audit.ts')).auditService,
  update: async () => (await import('./services/update.ts')).updateService,
  export: async () => (await import('./services/export.ts')).exportService,
};

export type ServiceName = keyof typeof SERVICES;
type Service<Name extends ServiceName> = Awaited<ReturnType<(typeof SERVICES)[Name]>>;
export type MethodsOf<Name extends ServiceName> = ReturnType<Service<Name>>;
export type ReportOf<Name extends ServiceName> =
  Parameters<Service<Name>> extends [(report: infer Report) => void] ? Report : never;

type Methods = Record<string, (...input: unknown[]) => unknown>;

export interface Dispatcher {
  start(name: ServiceName): Promise<void>;
  call(method: string, input: unknown[]): Promise<unknown>;
  /** Holds a lock for as long as the worker lives. A killed worker sends no event, but its lock is freed. */
  holdLock(name: string): Promise<void>;
}

export function dispatcher(page: { postMessage(message: unknown): void }): Dispatcher {
  let methods: Promise<object>;
  return {
    async start(name) {
      // Reports travel the same way as answers, so one never arrives after its call's answer.
      methods = SERVICES[name]().then((service) => service((report) => page.postMessage({ report })));
      await methods;
    },
    call: async (method, input) => ((await methods) as Methods)[method](...input),
    holdLock: (name) =>
      new Promise((held, failed) => {
        navigator.locks.request(name, () => new Promise<never>(() => held())).catch(failed);
      }),
  };
}
