import * as v from "valibot";
import { settings, text } from "../../core/document/fields.ts";

const file = v.optional(text);

export const tlsSchema = settings({ caFile: file, certFile: file, keyFile: file }, "tls");

export type TlsConfig = v.InferOutput<typeof tlsSchema>;

export const TLS_FILES = ["tls.caFile", "tls.certFile", "tls.keyFile"];

/** Checks that a section's `tls` goes with its `url`. */
export function checkTls<Section extends { url: string; tls?: TlsConfig }>(
  ...encrypted: string[]
): v.RawCheckAction<Section> {
  return v.rawCheck(({ dataset, addIssue }) => {
    if (!dataset.typed) return;
    const { url, tls } = dataset.value;
    if (tls && !encrypted.some((scheme) => url.startsWith(scheme))) {
      addIssue({
        message: `has "tls" settings, but its url is not encrypted. Start it with ${encrypted.join(" or ")}.`,
      });
    }
    if ((tls?.certFile === undefined) !== (tls?.keyFile === undefined)) {
      addIssue({ message: 'needs both "certFile" and "keyFile" under "tls", or neither.' });
    }
  });
}
