import { messageOf } from "../../../hal/errors.ts";
import type { SourceStatus } from "../../client/types.ts";
import type { HomeAssistantConfig } from "../../config/homeassistant.ts";
import type { HttpConfig } from "../../config/http.ts";
import type { MqttConfig } from "../../config/mqtt.ts";
import { explainFailure } from "../../sources/explain.ts";
import { httpNames, sourceName } from "../../sources/names.ts";
import { type Facts, type Finding, note, ok, problem } from "./finding.ts";

const PATIENCE_MS = 10_000;

/** Rejects if the source does not answer, and gives what is wrong with its answer, if anything. */
type Trial = () => Promise<string | undefined>;

async function tryHttp(config: HttpConfig): ReturnType<Trial> {
  const { Endpoint } = await import("../../sources/http/endpoint.ts");
  const result = await new Endpoint(config).fetch().catch((error: unknown) => {
    throw new Error(explainFailure(error, "http"));
  });
  return result.problem;
}

async function tryHomeAssistant(config: HomeAssistantConfig): ReturnType<Trial> {
  const { connect, readToken } = await import("../../sources/homeassistant/connection.ts");
  (await connect(config, readToken(config))).connection.close();
  return undefined;
}

async function tryMqtt(config: MqttConfig): ReturnType<Trial> {
  const { connectBroker, explainBroker, HUNG_UP } = await import("../../sources/mqtt/broker.ts");
  // With the configured id, it would throw a running daemon off the broker.
  const client = connectBroker({ ...config, clientId: undefined }, { reconnectPeriod: 0, connectTimeout: PATIENCE_MS });
  return new Promise<undefined>((resolve, reject) => {
    client.on("connect", () => resolve(undefined));
    client.on("error", (error) => reject(new Error(explainBroker(error))));
    client.on("close", () => reject(new Error(HUNG_UP)));
  }).finally(() => client.end(true));
}

function findingOf({ name, connected, problem: wrong }: SourceStatus): Finding {
  if (!connected) return problem(`${name}: ${wrong}`);
  return wrong ? note(`${name} answers. ${wrong}`) : ok(`${name} answers.`);
}

/**
 * Tries each source. Where the daemon has just done so, its word is taken: it has secrets that this user may lack, and
 * each try of a refused token brings a ban nearer.
 */
export function checkSources({ config: { mqtt, http = [], homeassistant }, status }: Facts): Promise<Finding[]> {
  const trials = httpNames(http).map((name, index): [string, Trial] => [name, () => tryHttp(http[index])]);
  if (mqtt) trials.push([sourceName("mqtt", mqtt.url), () => tryMqtt(mqtt)]);
  if (homeassistant)
    trials.push([sourceName("homeassistant", homeassistant.url), () => tryHomeAssistant(homeassistant)]);
  const check = async ([name, trial]: [string, Trial]): Promise<Finding> => {
    const reported = status?.sources?.find((source) => source.name === name);
    if (reported?.connected || reported?.problem) return findingOf(reported);
    return trial().then(
      (wrong) => findingOf({ name, connected: true, problem: wrong ?? null }),
      (error: unknown) => findingOf({ name, connected: false, problem: messageOf(error) }),
    );
  };
  return Promise.all(trials.length > 0 ? trials.map(check) : [ok("None is configured.")]);
}
