import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { createSecureContext } from "node:tls";
import { decodeText } from "../../core/document/decode.ts";
import { codeOf, messageOf } from "../../hal/errors.ts";
import type { TlsConfig } from "../config/tls.ts";

export interface Certificates {
  ca?: Buffer;
  cert?: Buffer;
  key?: Buffer;
}

/** The path of a systemd credential, if the service was given it. */
export function findCredential(name: string): string | undefined {
  const folder = process.env.CREDENTIALS_DIRECTORY;
  return folder && existsSync(join(folder, name)) ? join(folder, name) : undefined;
}

/** A systemd credential stands in for the file of the same name, which then need not be readable to the daemon. */
function readPrivateFile(setting: string, name: string): Buffer {
  const path = findCredential(basename(name)) ?? name;
  try {
    return readFileSync(path);
  } catch (error) {
    const code = codeOf(error);
    const fix = code === "EACCES" ? "Let paneld's user read it, or pass it with LoadCredential=." : "Check the path.";
    throw new Error(`Cannot read ${path}, which ${setting} names (${code}). ${fix}`);
  }
}

/** Spaces may be part of a secret; the line end that an editor adds is not. */
export function readSecret(setting: string, name: string): string {
  return decodeText(readPrivateFile(setting, name)).replace(/[\r\n]+$/, "");
}

/** OpenSSL would otherwise skip a bad authority in silence, and refuse a bad key without saying whose it is. */
export function readCertificates(section: string, tls: TlsConfig | undefined): Certificates {
  if (!tls) return {};
  const [ca, cert, key] = (["caFile", "certFile", "keyFile"] as const).map((setting) =>
    tls[setting] === undefined ? undefined : readPrivateFile(`${section}.tls.${setting}`, tls[setting]),
  );
  if (ca && !ca.includes("CERTIFICATE-----"))
    throw new Error(`${section}.tls.caFile holds no certificate in PEM format.`);
  try {
    if (cert) createSecureContext({ cert, key });
  } catch (cause) {
    const wanted = "a certificate and its unencrypted key, in PEM format";
    throw new Error(`${section}.tls.certFile and keyFile must be ${wanted} (${messageOf(cause)}).`);
  }
  return { ca, cert, key };
}
