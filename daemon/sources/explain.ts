import { printable } from "../../core/document/printable.ts";
import { codeOf, messageOf } from "../../hal/errors.ts";

const NO_SUCH_HOST = "Its host name is not known. Check the url, and this machine's network.";
const NO_ROUTE = "It cannot be reached from this machine's network.";
const WRONG_DATE = "Check this machine's clock too.";

const REASONS: Record<string, string> = {
  ECONNREFUSED: "It refused the connection: nothing is listening there.",
  ECONNRESET: "It hung up. If it wants TLS, use its encrypted address.",
  ENOTFOUND: NO_SUCH_HOST,
  EAI_AGAIN: NO_SUCH_HOST,
  EHOSTUNREACH: NO_ROUTE,
  ENETUNREACH: NO_ROUTE,
  ETIMEDOUT: NO_ROUTE,
  EPROTO: "It does not speak TLS, or refused this machine's certificate. Check the start of the url, and the port.",
  CERT_HAS_EXPIRED: `Its certificate has expired. ${WRONG_DATE}`,
  CERT_NOT_YET_VALID: `Its certificate is not valid yet. ${WRONG_DATE}`,
};

/** Why a connection failed, in sentences. `section` is the source's place in the configuration. */
export function explainFailure(error: unknown, section: string): string {
  const code = String(codeOf(error));
  if (Object.hasOwn(REASONS, code)) return REASONS[code];
  if (code.startsWith("HPE_")) return "Its answer is not HTTP. Check the port.";
  if (/SELF_SIGNED|UNABLE_TO_(GET|VERIFY)/.test(code)) {
    return `Its certificate is not trusted. Name the authority that signed it in ${section}.tls.caFile.`;
  }
  // OpenSSL's own messages hold a thread's address, and so never repeat.
  if (code.startsWith("ERR_SSL_")) return `TLS failed (${code}). Check the url and ${section}.tls.`;
  return printable(messageOf(error).trim() || code).replace(/\.?$/, ".");
}
