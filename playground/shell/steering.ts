import { byId, isTouchScreen } from "./dom.js";

/** Only a key that no focused control has a use for steers. */
function isForSteering({ target, code, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  if (ctrlKey || metaKey || altKey || !(target instanceof HTMLElement)) return false;
  if (target === document.body || target instanceof HTMLCanvasElement) return true;
  return /^(Key|Shift)/.test(code) && !target.matches('input:not([type="range"]), textarea, select, [role="combobox"]');
}

/** Where the user wants to go, from the keys or from the stick on a touch screen. Each axis is from -1 to 1. */
export class Steering {
  private readonly held = new Set<string>();
  private stick = { x: 0, y: 0 };

  constructor(signal: AbortSignal) {
    addEventListener("keydown", (event) => isForSteering(event) && this.held.add(event.code), { signal });
    addEventListener("keyup", (event) => this.held.delete(event.code), { signal });
    addEventListener("blur", () => this.held.clear(), { signal });
    if (isTouchScreen()) this.showStick(signal);
  }

  get forward(): number {
    return this.isHeld("KeyW", "ArrowUp") - this.isHeld("KeyS", "ArrowDown") - this.stick.y;
  }

  get right(): number {
    return this.isHeld("KeyD", "ArrowRight") - this.isHeld("KeyA", "ArrowLeft") + this.stick.x;
  }

  get up(): number {
    return this.isHeld("KeyE", "Space") - this.isHeld("KeyQ");
  }

  get isHurrying(): boolean {
    return this.isHeld("ShiftLeft", "ShiftRight") > 0 || Math.hypot(this.stick.x, this.stick.y) > 0.99;
  }

  private isHeld(...codes: string[]): number {
    return Number(codes.some((code) => this.held.has(code)));
  }

  private showStick(signal: AbortSignal): void {
    const stick = byId("stick");
    const tilt = (x: number, y: number): void => {
      const length = Math.max(Math.hypot(x, y), 1);
      this.stick = { x: x / length, y: y / length };
      byId("knob").style.translate = `${70 * this.stick.x}% ${70 * this.stick.y}%`;
    };
    const follow = ({ clientX, clientY }: PointerEvent): void => {
      const { left, top, width } = stick.getBoundingClientRect();
      tilt((2 * (clientX - left)) / width - 1, (2 * (clientY - top)) / width - 1);
    };
    const grab = (event: PointerEvent): void => {
      stick.setPointerCapture(event.pointerId);
      follow(event);
    };
    stick.addEventListener("pointerdown", grab, { signal });
    stick.addEventListener("pointermove", (event) => stick.hasPointerCapture(event.pointerId) && follow(event), {
      signal,
    });
    stick.addEventListener("lostpointercapture", () => tilt(0, 0), { signal });
    stick.hidden = false;
    signal.addEventListener("abort", () => {
      tilt(0, 0);
      stick.hidden = true;
    });
  }
}
