export const NONE = -1;

/** Rooted trees over the whole numbers below `size`. Each node hangs on its parent by an arc. */
export class Forest {
  readonly parent: Int32Array;
  readonly arc: Int32Array;
  private readonly firstChild: Int32Array;
  private readonly nextSibling: Int32Array;
  private readonly previousSibling: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size).fill(NONE);
    this.arc = new Int32Array(size).fill(NONE);
    this.firstChild = new Int32Array(size).fill(NONE);
    this.nextSibling = new Int32Array(size);
    this.previousSibling = new Int32Array(size);
  }

  /** `v` must be a root. */
  hang(v: number, parent: number, arc: number): void {
    const next = (this.nextSibling[v] = this.firstChild[parent]);
    if (next !== NONE) this.previousSibling[next] = v;
    this.previousSibling[v] = NONE;
    this.firstChild[parent] = v;
    this.parent[v] = parent;
    this.arc[v] = arc;
  }

  cut(v: number): void {
    if (this.parent[v] === NONE) return;
    const next = this.nextSibling[v];
    const previous = this.previousSibling[v];
    if (next !== NONE) this.previousSibling[next] = previous;
    if (previous === NONE) this.firstChild[this.parent[v]] = next;
    else this.nextSibling[previous] = next;
    this.parent[v] = this.arc[v] = NONE;
  }

  makeRoot(root: number): void {
    for (let v = root, below = NONE, belowArc = NONE; v !== NONE;) {
      const above = this.parent[v];
      const arc = this.arc[v];
      this.cut(v);
      if (below !== NONE) this.hang(v, below, belowArc);
      below = v;
      belowArc = arc;
      v = above;
    }
  }

  /** Lists `top` and all below it, parents first. Returns their number. */
  list(top: number, nodes: Int32Array, begin = 0): number {
    const { firstChild, nextSibling } = this;
    let count = begin + 1;
    nodes[begin] = top;
    for (let at = begin; at < count; at++)
      for (let child = firstChild[nodes[at]]; child !== NONE; child = nextSibling[child])
        nodes[count++] = child;
    return count;
  }
}
