import type { EventEmitter } from "node:events";
import { parseDisplayName } from "../../hal/display-name.ts";
import { createControls, createFinger } from "../input/create.ts";
import { status } from "../methods/status.ts";
import type { Protocol } from "../socket/protocol.ts";
import type { Wiring } from "../wiring.ts";
import type { Host, Writer } from "./host.ts";

/** The daemon as its extensions see it. */
export function createHost(wiring: Wiring, protocol: Protocol): Host {
  const { config, log, signals, store, dashboard, screen } = wiring;
  const controls = createControls(wiring, protocol);
  const writer: Writer = {
    set: (values, ttlSeconds) => store.setAll(values, performance.now(), ttlSeconds),
    setPicture: (key, bytes, ttlSeconds) => wiring.pictures.set(key, bytes, ttlSeconds),
  };
  return {
    config,
    log,
    values: store.values,
    ...writer,
    reserve(prefix, source): Writer {
      store.reserved = { prefix, source };
      return {
        set: (...args) => store.asSource(() => writer.set(...args)),
        setPicture: (...args) => store.asSource(() => writer.setPicture(...args)),
      };
    },
    setOwn: (key, value) => store.setOwn(key, value, performance.now()),
    holdFrames: () => screen.loop.hold(),
    call: async (method, params) => protocol.call(method, params),
    boundKeys: () => dashboard.boundKeys,
    addSource: (source) => void wiring.sources.push(source),
    status: () => status(wiring),
    own: (owner) => controls.owners.add(owner),
    controls,
    finger: (cause = {}) => createFinger(wiring, controls, cause),
    snapshot: () => screen.snapshot(),
    setNight: (percent, filters) => void screen.set({ night: { percent, filters } }),
    rebuild: () => screen.rebuild(),
    async switchDisplay(display): Promise<void> {
      await screen.devices.open(parseDisplayName(display));
      await screen.loop.flush();
    },
    heartbeat: () => screen.loop.settled(),
    publish: (event) => void signals.emit("event", event),
    on(name, listener): () => void {
      // Host.on has matched the listener to the name; the emitter's own types cannot follow a generic name.
      const emitter = signals as EventEmitter;
      const untyped = listener as (...args: unknown[]) => void;
      emitter.on(name, untyped);
      return () => void emitter.off(name, untyped);
    },
  };
}
