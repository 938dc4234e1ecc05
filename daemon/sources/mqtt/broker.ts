import { randomBytes } from "node:crypto";
import { connect, type IClientOptions, type MqttClient } from "mqtt";
import type { MqttConfig } from "../../config/mqtt.ts";
import { findCredential, readCertificates, readSecret } from "../credentials.ts";
import { explainFailure } from "../explain.ts";

const PASSWORD_CREDENTIAL = "mqtt-password";
/** CONNACK's codes for a bad user name or password, and for no authorisation. */
const BAD_LOGIN: readonly unknown[] = [4, 5];

export const HUNG_UP = "It hung up. If it wants TLS, use mqtts://.";

/** Starts to connect. Throws if a secret cannot be read. */
export function connectBroker(config: MqttConfig, options: IClientOptions): MqttClient {
  const { url, username, password, tls, clientId } = config;
  const implied = username !== undefined && password === undefined ? findCredential(PASSWORD_CREDENTIAL) : undefined;
  const file = config.passwordFile ?? implied;
  return connect(url, {
    username,
    password: file === undefined ? password : readSecret("mqtt.passwordFile", file),
    ...readCertificates("mqtt", tls),
    clientId: clientId ?? `paneld-${randomBytes(6).toString("hex")}`,
    // The library otherwise fills a table of 65,536 buffers at its first write.
    writeCache: false,
    ...options,
  });
}

export function explainBroker(error: Error & { code?: unknown }): string {
  if (BAD_LOGIN.includes(error.code)) return "It refused the login. Check mqtt.username and the password.";
  return explainFailure(error, "mqtt");
}
