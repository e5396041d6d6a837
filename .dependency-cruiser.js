// The rules for imports in src, which `npm run lint` checks. docs/architecture.md gives the reasons.

/** The other folders of src that each layer may import. */
const LAYERS = {
  plan: [],
  drawing: ['plan'],
  engine: ['plan'],
  formats: ['drawing', 'plan'],
  worker: ['formats', 'engine', 'drawing', 'plan'],
  store: ['worker', 'formats', 'engine', 'drawing', 'plan'],
  ui: ['store', 'worker', 'formats', 'engine', 'drawing', 'plan'],
  'crew-page': ['plan'],
  server: ['formats', 'engine', 'drawing', 'plan'],
  cli: ['server', 'formats', 'engine', 'drawing', 'plan'],
};

/** The server's clients share these files with it. */
const PROTOCOL = '^src/server/(api|client|read-events)\\.ts$';
const CLIENTS = ['store', 'ui', 'crew-page'];

const folders = (...names) => `^src/(${names.join('|')})/`;
const packages = (...names) => `(^|/)node_modules/(@types/)?(${names.join('|')})/`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    forbid('no-cycles', {}, { circular: true }),
    ...Object.entries(LAYERS).map(([layer, allowed]) =>
      forbid(
        `layer-${layer}`,
        { path: folders(layer) },
        {
          path: '^src/',
          pathNot: [folders(layer, ...allowed), ...(CLIENTS.includes(layer) ? [PROTOCOL] : [])],
        },
      ),
    ),
    forbid(
      'ui-takes-only-types-from-worker',
      { path: folders('ui') },
      { path: folders('worker'), dependencyTypesNot: ['type-only', 'type-import'] },
    ),
    forbid(
      'view-packages-only-in-ui',
      { pathNot: folders('ui') },
      { path: packages('react', 'react-dom', 'recharts', 'radix-ui', 'lucide-react', 'cmdk', '@xyflow') },
    ),
    forbid(
      'browser-packages-only-in-editor',
      { pathNot: folders('worker', 'store', 'ui') },
      { path: packages('zustand', 'idb', 'comlink') },
    ),
    forbid(
      'node-only-in-cli-and-server',
      { pathNot: folders('cli', 'server') },
      { dependencyTypes: ['core'] },
    ),
    forbid(
      'protocol-takes-only-types',
      { path: PROTOCOL },
      { pathNot: PROTOCOL, dependencyTypesNot: ['type-only', 'type-import'] },
    ),
    // An import that cannot be followed would escape the other rules.
    forbid('no-unresolved', {}, { couldNotResolve: true }),
  ],
  options: {
    // Counts the imports of types, which the compiler removes.
    tsPreCompilationDeps: true,
    // Tests may import anything. The layer rules still keep the product from importing them.
    doNotFollow: { path: ['node_modules', '^src/testing/', '\\.test\\.ts$'] },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
