import type { Target } from "../../core/dashboard/pointer.ts";
import type { Action } from "../../core/values/action.ts";
import type { Contact, Point } from "../../hal/input/strokes.ts";
import type { TouchConfig } from "../config/input.ts";
import type { DaemonEvent } from "../events.ts";
import type { Cause, Controls } from "./controls.ts";

/** A finger that travels this much of the screen's width or height has not tapped. */
const SWIPE_FRACTION = 0.15;
/** On a slider, a finger that stays within this many pixels has not dragged: resistive panels jitter. */
const STILL_PIXELS = 8;

export interface FingerOptions {
  controls: Controls;
  touch: TouchConfig;
  holdMs: number;
  size(): { width: number; height: number };
  /** The widgets at a point, from the topmost down. None on a dark screen. */
  targetsAt(x: number, y: number, acts: (target: Target) => boolean): Target[];
  /** Shows a widget as pressed, and a slider at this value; or none as pressed. */
  press(target?: Target, value?: number): void;
  publish(event: DaemonEvent): void;
}

interface Gesture {
  from: Point;
  targets: Target[];
  /** The innermost target that does something. */
  control: Target | undefined;
  /** It has held or dragged, and is no tap or swipe any more. */
  spent: boolean;
  /** Where it has put the slider. */
  value?: number;
}

/** Follows one finger, or the preview's mouse, and tells taps, holds, drags and swipes apart. */
export class Finger {
  private readonly options: FingerOptions;
  private readonly cause: Cause;
  private gesture: Gesture | undefined;
  private holdTimer: NodeJS.Timeout | undefined;

  constructor(options: FingerOptions, cause: Cause) {
    this.options = options;
    this.cause = cause;
  }

  /** Takes points in the picture's pixels. Returns the `tap` event, if this contact ends a tap. */
  follow({ phase, x, y }: Contact): DaemonEvent | undefined {
    if (phase !== "cancel") this.options.controls.keepAwake();
    if (phase === "down") this.land({ x, y });
    else if (phase === "cancel") this.cancel();
    else if (this.gesture) this.move(this.gesture, { x, y });
    return phase === "up" && this.gesture ? this.lift(this.gesture, { x, y }) : undefined;
  }

  private land(from: Point): void {
    const { targetsAt, press, holdMs } = this.options;
    this.cancel();
    const targets = targetsAt(from.x, from.y, this.acts);
    const gesture: Gesture = { from, targets, control: targets.find(this.acts), spent: false };
    const { control } = gesture;
    this.gesture = gesture;
    press(control);
    // A slider that also takes a tap or a hold waits to see which is meant.
    if (control?.slider && !this.tapOf(control) && !control.hold) this.slide(gesture, from);
    const holder = control?.slider ? control : targets.find(({ hold }) => hold);
    if (holder?.hold) this.holdTimer = setTimeout(() => this.hold(gesture, holder), holdMs).unref();
  }

  private move(gesture: Gesture, to: Point): void {
    const { from, control, spent, value } = gesture;
    if (control?.slider) {
      const drags = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y)) > STILL_PIXELS;
      if (value !== undefined || (drags && !spent)) this.slide(gesture, to);
      gesture.spent ||= drags;
    } else if (this.swipes(from, to)) {
      clearTimeout(this.holdTimer);
      this.options.press();
    }
  }

  private slide(gesture: Gesture, { x, y }: Point): void {
    const control = gesture.control as Required<Target>;
    const { slider } = control;
    const value = slider.valueAt(x, y);
    clearTimeout(this.holdTimer);
    if (Number.isNaN(value) || value === gesture.value || !this.isShown(gesture, control)) return;
    gesture.value = value;
    this.options.press(control, value);
    this.options.controls.drag(slider.key, value);
  }

  private hold(gesture: Gesture, target: Target): void {
    const { id, hold = "none" } = target;
    const { controls, press } = this.options;
    gesture.spent = true;
    press();
    if (!controls.notice() && this.isShown(gesture, target)) controls.run(hold, { ...this.cause, id });
  }

  private lift(gesture: Gesture, to: Point): DaemonEvent | undefined {
    const { controls, touch, publish } = this.options;
    const { from, targets, control, spent, value } = gesture;
    const swipes = this.swipes(from, to);
    const id = targets.find((target) => target.id !== null)?.id ?? null;
    const tap = spent || swipes ? undefined : ({ event: "tap", ...from, id } as const);
    this.end();
    if (tap) publish(tap);
    if (controls.notice()) return tap;
    if (control?.slider && value !== undefined) {
      controls.write(control.slider.key, value, { ...this.cause, id: control.id });
    } else if (tap) this.tap(gesture, id);
    else if (!spent && this.isSideways(from, to)) {
      controls.run(to.x < from.x ? touch.swipeLeft : touch.swipeRight, this.cause);
    }
    return tap;
  }

  private tap(gesture: Gesture, id: string | null): void {
    const { controls, touch } = this.options;
    // The configuration goes by the id of the event, unless a widget around that one is a control itself.
    const target = gesture.targets.find((it) => this.ownTap(it) ?? (it.id === id && this.tapOf(it)));
    if (!target) controls.run(touch.tap, this.cause);
    else if (this.isShown(gesture, target)) {
      controls.run(this.tapOf(target) ?? "none", { ...this.cause, id: this.ownTap(target) && target.id });
    }
  }

  /** A touch that was cut short operates nothing, but what it has dragged in the daemon's own key stands. */
  private cancel(): void {
    const { control, value } = this.gesture ?? {};
    const { controls } = this.options;
    this.end();
    if (control?.slider && value !== undefined && !controls.owners.of(control.slider.key)) {
      controls.write(control.slider.key, value, { ...this.cause, id: control.id });
    }
  }

  private end(): void {
    clearTimeout(this.holdTimer);
    if (this.gesture) this.options.press();
    this.gesture = undefined;
  }

  /** False once a turn of the page, an edit or `visible` has taken the widget from under the finger. */
  private isShown({ from }: Gesture, { name }: Target): boolean {
    return this.options.targetsAt(from.x, from.y, this.acts).some((target) => target.name === name);
  }

  private readonly acts = (target: Target): boolean =>
    (this.tapOf(target) ?? target.hold ?? target.slider) !== undefined;

  private tapOf(target: Target): Action | undefined {
    return (target.id === null ? undefined : this.options.touch.widgets?.get(target.id)) ?? this.ownTap(target);
  }

  private ownTap({ tap, offers }: Target): Action | undefined {
    if (tap !== undefined || offers === undefined) return tap;
    return this.options.controls.owners.of(offers)?.togglesOnTap?.(offers) ? { toggle: offers } : undefined;
  }

  private travel(from: Point, to: Point): Point {
    const { width, height } = this.options.size();
    return { x: Math.abs(to.x - from.x) / width, y: Math.abs(to.y - from.y) / height };
  }

  private swipes(from: Point, to: Point): boolean {
    const { x, y } = this.travel(from, to);
    return Math.max(x, y) >= SWIPE_FRACTION;
  }

  private isSideways(from: Point, to: Point): boolean {
    const { x, y } = this.travel(from, to);
    return x > y;
  }
}
