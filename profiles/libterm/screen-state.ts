export const COLS = 40;
export const ROWS = 25;

/** A cursor and a palette index, put aside. */
export class SavedCursor {
  x = 0;
  y = 0;
  index = 0;
  pendingWrap = false;
}

/** What each of the two screens has of its own, besides its cells, its cursor and its palette index. */
export class ScreenState {
  /** The scrolling region, inclusive. */
  top = 0;
  bottom = ROWS - 1;
  autowrap = true;
  cursorVisible = true;
  readonly saved = new SavedCursor();

  get scrollsWhole(): boolean {
    return this.top === 0 && this.bottom === ROWS - 1;
  }

  reset(): void {
    const { saved } = this;
    this.top = saved.x = saved.y = saved.index = 0;
    this.bottom = ROWS - 1;
    this.autowrap = this.cursorVisible = true;
  }
}
