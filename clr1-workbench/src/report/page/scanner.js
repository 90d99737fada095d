// The scanner. It chooses as `Text::scan` in the `clr1` crate does, and a test holds it to that.
// Places count characters.

/**
 * @typedef {{ terminal: number | null, text: string }} Token Text that is no token has no terminal.
 * @typedef {{ end: number, terminal: number | null, rank: number }} Match A skip has no terminal.
 * @typedef {{ matches: Match[], stop: number }} Walk The automaton could not go on from `stop`.
 * @typedef {(terminal: number) => boolean} Accepts Whether the parser could take a terminal.
 */

const BYTE_ORDER_MARK = "\ufeff";
const LAST_CODE_POINT = 0x10ffff;

/** @param {number} codePoint */
function classOf(codePoint) {
  const { ranges, classes } = data.scanner;
  return classes[ranges.findLastIndex((start) => start <= codePoint)];
}

/**
 * Whether it is a contextual pattern that starts with "anything but", as a string's text does. To
 * match such a one out of its place would say nothing.
 * @param {number} terminal
 */
function takesAnything(terminal) {
  const { starts, moves } = data.scanner;
  const last = classOf(LAST_CODE_POINT);
  return starts.patterns.some(([own, start]) => own === terminal && last in moves[start]);
}

/** The longest, and of those the one with the lowest rank. @param {Match[]} matches */
function best(matches) {
  return matches.toSorted((left, right) => right.end - left.end || left.rank - right.rank).at(0);
}

/** @param {Match} match @param {Accepts} accepts */
function fits({ terminal }, accepts) {
  return terminal !== null && accepts(terminal);
}

class Reader {
  /** @param {string} text */
  constructor(text) {
    this.characters = [...text];
    this.classes = this.characters.map((character) => classOf(character.codePointAt(0) ?? 0));
    this.at = 0;
  }

  /** @param {Accepts} accepts @returns {Token} */
  next(accepts) {
    while (this.at < this.characters.length) {
      let walk = this.choices(accepts);
      if (walk.matches.length === 0) {
        if (this.at === 0 && this.characters[0] === BYTE_ORDER_MARK) {
          this.at = 1;
          continue;
        }
        if (walk.stop < this.characters.length) walk = this.misplaced(walk.stop);
      }
      const match = best(walk.matches);
      if (!match) return { terminal: null, text: this.take(this.endOfUnknown(walk.stop, accepts)) };
      const text = this.take(match.end);
      if (match.terminal !== null) return { terminal: match.terminal, text };
    }
    return { terminal: END, text: "" };
  }

  /** @param {number} end */
  take(end) {
    const text = this.characters.slice(this.at, end).join("");
    this.at = end;
    return text;
  }

  /** All matches from one start state. @param {number} start @returns {Walk} */
  walk(start) {
    const { moves, matches } = data.scanner;
    const found = [];
    let state = start;
    let end = this.at;
    while (end < this.classes.length && this.classes[end] in moves[state]) {
      state = moves[state][this.classes[end]];
      end += 1;
      for (const [terminal, rank] of matches[state]) found.push({ end, terminal, rank });
    }
    return { matches: found, stop: end };
  }

  /** The contextual tokens that could come. @param {Accepts} accepts @returns {Walk} */
  contextual(accepts) {
    const { literals, patterns } = data.scanner.starts;
    const walks = [this.walk(literals)];
    for (const [terminal, start] of patterns) {
      if (this.canBegin(start, this.at) && accepts(terminal)) walks.push(this.walk(start));
    }
    const matches = walks.flatMap((walk) => walk.matches).filter((match) => fits(match, accepts));
    return { matches, stop: Math.max(...walks.map((walk) => walk.stop)) };
  }

  /**
   * The matches that compete. A contextual token that could come keeps the text from being skipped.
   * @param {Accepts} accepts @returns {Walk}
   */
  choices(accepts) {
    const { starts } = data.scanner;
    const contextual = this.contextual(accepts);
    const own = best(contextual.matches);
    const ordinary = this.walk(own ? starts.withoutSkips : starts.ordinary);
    const other = best(ordinary.matches);
    const matches = own ? [own] : [];
    // A tie goes by rank, unless the ordinary token would only be an error.
    if (other && (other.end !== own?.end || fits(other, accepts))) matches.push(other);
    return { matches, stop: Math.max(contextual.stop, ordinary.stop) };
  }

  /**
   * Where nothing else matches, a contextual token that cannot come is still what the text is.
   * @param {number} stop @returns {Walk}
   */
  misplaced(stop) {
    const walk = this.contextual((terminal) => !takesAnything(terminal));
    return { matches: walk.matches, stop: Math.max(walk.stop, stop) };
  }

  /**
   * Text that is no token is a token that breaks off at `stop`, up to the end of its line, or a run
   * of characters that start none.
   * @param {number} stop @param {Accepts} accepts
   */
  endOfUnknown(stop, accepts) {
    const breaksOff = stop > this.at;
    for (let end = this.at + 1; end < this.characters.length; end++) {
      if (breaksOff && (end >= stop || "\n\r".includes(this.characters[end]))) return end;
      if (!breaksOff && this.beginsAny(end, accepts)) return end;
    }
    return this.characters.length;
  }

  /** Whether a token or a skip can begin here. @param {number} at @param {Accepts} accepts */
  beginsAny(at, accepts) {
    const { ordinary, literals, patterns } = data.scanner.starts;
    if (this.canBegin(ordinary, at) || this.canBegin(literals, at)) return true;
    return patterns.some(([terminal, start]) => {
      return this.canBegin(start, at) && (!takesAnything(terminal) || accepts(terminal));
    });
  }

  /** @param {number} start @param {number} at */
  canBegin(start, at) {
    return this.classes[at] in data.scanner.moves[start];
  }
}
