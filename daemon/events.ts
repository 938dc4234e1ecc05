/** What subscribers are told; `event` is the notification's method, and the rest its params. */
export type DaemonEvent =
  | { event: "tap"; x: number; y: number; id: string | null }
  | { event: "change"; id: string | null; key: string; value: unknown }
  | { event: "button"; name: string; action: "press" | "release" | "long" }
  | { event: "page"; name: string }
  | { event: "stale"; key: string }
  | { event: "display"; connected: boolean; width: number; height: number; power: boolean; brightness: number };

export const EVENTS = ["tap", "change", "button", "page", "stale", "display"] as const satisfies DaemonEvent["event"][];
