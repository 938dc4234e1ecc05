import * as v from "valibot";
import { boolean, either, list, settings, text } from "../../core/document/fields.ts";
import { address } from "./address.ts";
import { ttl } from "./times.ts";
import { checkTls, tlsSchema } from "./tls.ts";

const TOPIC_FILTER = /^(?=.)(?:(?:\+|[^+#/\0]*)\/)*(?:#|\+|[^+#/\0]*)$/;

const filter = v.pipe(
  text,
  v.check(
    (topic) => TOPIC_FILTER.test(topic),
    'A topic cannot be empty, "+" must be a whole level and "#" the last one, as in "home/+/temp" or "home/#".',
  ),
);

const pluses = (topic: string): number => topic.split("+").length - 1;

const subscription = either([
  v.pipe(
    filter,
    v.transform((topic): Subscription => ({ topic })),
  ),
  v.pipe(
    settings(
      {
        topic: filter,
        key: v.optional(text),
        ttl,
        command: v.optional(filter),
      },
      "topic",
    ),
    v.check(
      ({ topic, command }) =>
        command === undefined || (!`${topic}${command}`.includes("#") && pluses(topic) === pluses(command)),
      'With "command", "topic" and "command" take no "#", and the same number of "+".',
    ),
    v.check(
      ({ topic, key, command }) => command === undefined || (key === undefined ? !topic.startsWith("+") : key !== ""),
      'With "command", give a "key" that is not empty, or every control would publish there.',
    ),
  ),
]);

export interface Subscription {
  topic: string;
  /** Stands for the topic's fixed levels; what the wildcards matched follows it. */
  key?: string;
  /** Milliseconds. */
  ttl?: number;
  /** Where a control's change goes. Each "+" stands for what the topic's "+" does. */
  command?: string;
}

const baseTopic = v.pipe(text, v.regex(/^[^+#]*[^+#/]$/, 'must be a topic with no "+", "#" or final "/".'));

const discovery = settings({ name: v.optional(text), prefix: v.optional(baseTopic) }, "discovery");

export const mqttSchema = v.pipe(
  settings(
    {
      url: address(["mqtt://", "mqtts://", "ws://", "wss://"], "mqtt://broker.local"),
      username: v.optional(text),
      password: v.optional(text),
      passwordFile: v.optional(text),
      clientId: v.optional(text),
      tls: v.optional(tlsSchema),
      topics: v.optional(list(subscription), []),
      events: v.optional(baseTopic),
      discovery: v.optional(either([boolean, discovery])),
    },
    "mqtt",
  ),
  v.check(
    ({ password, passwordFile }) => password === undefined || passwordFile === undefined,
    'takes "password" or "passwordFile", not both.',
  ),
  v.check(
    ({ username, password, passwordFile }) => username !== undefined || (password ?? passwordFile) === undefined,
    'needs "username" to go with its password.',
  ),
  checkTls("mqtts://", "wss://"),
);

export type MqttConfig = v.InferOutput<typeof mqttSchema>;
