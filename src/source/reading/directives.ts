import type { Language } from '../facts.js';
import { type Defines, evaluateConstant, type SymbolValue, truthOf } from './conditions.js';

export interface InactiveRange {
  readonly start: number;
  end: number;
}

/** One `#if` with its other branches. */
interface Group {
  /** How many blocks were open at its start. */
  readonly depth: number;
  isSettled: boolean;
  isUndecided: boolean;
  branch: InactiveRange | undefined;
}

const DIRECTIVE = /#[ \t]*(else[ \t]*if|end[ \t]*if|\w*)(.*)/iy;
const BRANCHING = /^[ \t]*#[ \t]*(?:(if)|(end[ \t]*if)|elif|else|elseif)\b/gim;

/** Follows the `#` lines of one file, in order. Branches that no build takes are skipped, and undecided ones are all read. */
export class Directives {
  /** For each `#` line, where the code continues. */
  readonly resumes = new Map<number, number>();
  readonly #undecided: InactiveRange[] = [];
  readonly #groups: Group[] = [];
  readonly #ownSymbols = new Map<string, SymbolValue>();

  constructor(
    private readonly text: string,
    private readonly language: Language,
    private readonly defines: Defines,
  ) {}

  /** Takes the line at `start`, where `depth` blocks are open, and returns where the code continues. */
  follow(start: number, depth: number): number {
    DIRECTIVE.lastIndex = start;
    const [line = '#', word = '', rest = ''] = DIRECTIVE.exec(this.text) ?? [];
    const end = start + line.length;
    const isLive = this.#apply(word.toLowerCase().replace(/\s/g, ''), rest, start, depth);
    const resume = isLive ? end : this.#endOfBranch(end);
    this.resumes.set(start, resume);
    return resume;
  }

  /** The undecided branches that hold any of this text. */
  branchesOver(start: number, end: number): InactiveRange[] {
    return this.#undecided.filter((branch) => branch.start < end && start < branch.end);
  }

  #apply(word: string, rest: string, at: number, depth: number): boolean {
    if (word === 'define' || word === 'undef' || word === 'const') {
      const [, name = '', expression = ''] = /([\p{L}\p{N}_]+)\s*=?(.*)/u.exec(rest) ?? [];
      const value = word === 'const' ? this.#evaluate(expression) : word === 'define';
      this.#ownSymbols.set(this.#keyOf(name), this.#groups.some(({ isUndecided }) => isUndecided) ? undefined : value);
    }
    if (word === 'if') this.#groups.push({ depth, isSettled: false, isUndecided: false, branch: undefined });
    const group = this.#groups.at(-1);
    if (!group || !/^(if|elif|elseif|else|endif)$/.test(word)) return true;
    if (group.branch) group.branch.end = at;
    group.branch = undefined;
    if (word === 'endif') {
      this.#groups.pop();
      return true;
    }
    // Branches that each open the same block cannot all be read, so only the first is.
    if (group.isSettled || depth !== group.depth) return false;
    const holds = word === 'else' || truthOf(this.#evaluate(rest));
    if (holds === false) return false;
    group.isSettled = holds === true;
    group.isUndecided ||= holds === undefined;
    if (group.isUndecided) {
      group.branch = { start: at, end: this.text.length };
      this.#undecided.push(group.branch);
    }
    return true;
  }

  #keyOf(symbol: string): string {
    return this.language === 'vb' ? symbol.toLowerCase() : symbol;
  }

  #evaluate(expression: string): SymbolValue {
    return evaluateConstant(expression, this.language, (symbol) => {
      const key = this.#keyOf(symbol);
      return this.#ownSymbols.has(key) ? this.#ownSymbols.get(key) : this.defines(symbol);
    });
  }

  #endOfBranch(from: number): number {
    let nested = 0;
    BRANCHING.lastIndex = from;
    for (let match = BRANCHING.exec(this.text); match; match = BRANCHING.exec(this.text)) {
      if (match[1]) nested++;
      else if (nested === 0) return match.index;
      else if (match[2]) nested--;
    }
    return this.text.length;
  }
}
