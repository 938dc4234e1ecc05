// Plays the client's side of each recorded exchange to the stand-in, and compares its answers with the real ones.
import assert from "node:assert/strict";
import { on } from "node:events";
import { test } from "node:test";
import { WebSocket } from "ws";
import { startHomeAssistant } from "../../support/homeassistant.ts";
import { needsReference, referenceFile } from "../../support/reference.ts";

const recording = (name) =>
  referenceFile(`homeassistant/${name}.jsonl`)
    .toString()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))
    .filter(({ via }) => !via);
const fromServer = (lines) => lines.filter(({ from }) => from === "server").flatMap(({ message }) => message ?? []);

/** The entities as the recordings first show them. */
function entitiesIn(...names) {
  const added = names
    .flatMap((name) => fromServer(recording(name)))
    .flatMap(({ event }) => Object.entries(event?.a ?? {}));
  return Object.fromEntries(added.map(([id, { s, a }]) => [id, [s, a]]));
}

/** A change, with its times and context reduced to being there. */
const timeless = (event) =>
  JSON.parse(
    JSON.stringify(event, (key, value) =>
      key === "lc" || key === "lu"
        ? "time"
        : key === "c" && (typeof value === "string" || value.id)
          ? undefined
          : value,
    ),
  );

/** What must agree. Of a result's members, only those that the stand-in gives are compared. */
function gist({ id, type, success, error, result, event }, ours) {
  if (type === "event") return { id, event: timeless(event) };
  if (result?.context) return { id, success };
  if (result?.unit_system) return { id, state: result.state, unit: result.unit_system.temperature };
  if (result?.entities)
    return result.entities
      .filter(({ ei }) => ours.entities.has(ei))
      .map(({ ei, dp }) => [ei, dp])
      .sort();
  return { id, type, success, code: error?.code, result };
}

async function open(t, home) {
  home.token = "TOKEN";
  const socket = new WebSocket(`${home.url}/api/websocket`);
  t.after(() => socket.terminate());
  const frames = on(socket, "message");
  const closed = new Promise((resolve) => socket.on("close", resolve));
  return {
    send: (message) => socket.send(typeof message === "string" ? message : JSON.stringify(message)),
    next: async () => JSON.parse((await frames.next()).value[0]),
    closed,
  };
}

/** Every frame must come, in the recorded order. `cause` makes happen what no command brought about. */
async function replay(t, home, lines, cause = (_message) => {}) {
  const client = await open(t, home);
  for (const { from, message, close } of lines) {
    if (from === "client") client.send(message);
    else if (close) assert.equal(await client.closed, close);
    else {
      cause(message);
      const frame = await client.next();
      assert.equal(Array.isArray(frame), Array.isArray(message));
      assert.deepEqual(
        [frame].flat().map((it) => gist(it, home)),
        [message].flat().map((it) => gist(it, home)),
      );
    }
  }
}

/** Changes the stand-in as the recorded event says the real one changed. */
const mimic =
  (home) =>
  ({ event = {} }) => {
    for (const [id, { s, a }] of Object.entries(event.a ?? {})) home.set(id, s, a);
    for (const [id, { "+": more, "-": less }] of Object.entries(event.c ?? {})) {
      const { state, attributes } = home.entities.get(id);
      const kept = Object.entries({ ...attributes, ...more.a }).filter(([name]) => !less?.a.includes(name));
      home.set(id, more.s ?? state, Object.fromEntries(kept));
    }
    for (const id of event.r ?? []) home.remove(id);
    if (event.event_type) home.fire(event.event_type, event.data);
  };

const plainEvents = (lines) =>
  lines.map((line) => {
    const { event_type, data } = line.message?.event ?? {};
    return event_type ? { ...line, message: { ...line.message, event: { event_type, data } } } : line;
  });

test("the stand-in logs in, and refuses, as Home Assistant did", needsReference, async (t) => {
  const home = await startHomeAssistant(t, {
    ...entitiesIn("services"),
    "cover.garage_door": ["closed", { supported_features: 3 }],
  });
  for (const name of ["auth", "auth-invalid", "errors"]) await replay(t, home, recording(name));
});

test("the stand-in reports changes as Home Assistant did, also while it starts", needsReference, async (t) => {
  for (const name of ["lifecycle", "startup", "image"]) {
    const home = await startHomeAssistant(t, name === "image" ? entitiesIn(name) : {});
    home.started = name !== "startup";
    // Events come when they are caused, so the commands before each must have been answered.
    await replay(t, home, plainEvents(recording(name)), mimic(home));
  }
});

test("the stand-in gives forecasts, precision and history as Home Assistant did", needsReference, async (t) => {
  const home = await startHomeAssistant(t, { ...entitiesIn("weather", "lifecycle") });
  const weather = recording("weather");
  for (const { message } of weather.filter(({ message }) => message.forecast_type)) {
    const { event } = fromServer(weather).find(({ id, event }) => id === message.id && event) ?? {};
    home.setForecast(message.entity_id, message.forecast_type, event?.forecast);
  }
  await replay(t, home, weather);

  home.decimals = { "sensor.shed": 1 };
  await replay(t, home, recording("registry"));

  // paneld asks for no more than these do: 4 has times of its own, and 5 other entities.
  const history = recording("history").filter(({ message }) => message.id !== 4 && message.id !== 5);
  const { result } = fromServer(history).find(({ id }) => id === 1);
  home.history = { "sensor.shed": result["sensor.shed"].map(({ lu, s }) => [lu, s]) };
  await replay(t, home, history);
});

test("the stand-in joins messages into frames as Home Assistant did", needsReference, async (t) => {
  const home = await startHomeAssistant(t, entitiesIn("coalesced"));
  await replay(t, home, recording("coalesced").slice(0, 7));
});

test("the stand-in's services leave entities as Home Assistant's did", needsReference, async (t) => {
  const [home, real] = await Promise.all([1, 2].map(() => startHomeAssistant(t, entitiesIn("services"))));
  const client = await open(t, home);
  await client.next();
  const facts = ({ entities }) =>
    [...entities].map(([id, { state, attributes: it }]) => [
      id,
      id === "button.push" ? state.includes("T") : state,
      it.brightness,
      it.temperature,
      it.target_temp_low,
      it.current_position,
    ]);
  let calls = 0;
  for (const { from, message } of recording("services")) {
    if (from === "server") mimic(real)(message);
    else {
      assert.deepEqual(facts(home), facts(real), `before command ${message.id}`);
      client.send(message);
      for (let it = await client.next(); it.type === "event"; ) it = await client.next();
      if (message.type === "call_service") calls++;
    }
  }
  assert.deepEqual([calls, home.refusals], [11, []]);
});
