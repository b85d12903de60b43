import type { Position } from "../core/tracer.js";
import type { Size } from "./host.js";

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

/** The part of a screen that a smaller pane shows. It follows the cursor until it is panned. */
export class Viewport {
  x = 0;
  y = 0;
  following = true;

  /** By half a pane. */
  pan(across: number, down: number, pane: Size): void {
    this.following = false;
    this.x += across * Math.ceil(pane.cols / 2);
    this.y += down * Math.ceil(pane.rows / 2);
  }

  fit(pane: Size, screen: Size, cursor: Position): void {
    if (this.following) {
      this.x = clamp(this.x, cursor.x - pane.cols + 1, cursor.x);
      this.y = clamp(this.y, cursor.y - pane.rows + 1, cursor.y);
    }
    this.x = clamp(this.x, 0, screen.cols - pane.cols);
    this.y = clamp(this.y, 0, screen.rows - pane.rows);
  }
}
