import * as v from "valibot";
import { isGroup } from "../../core/document/data.ts";
import { printable, quote } from "../../core/document/printable.ts";
import { DocumentError, type Problem } from "../../core/document/problem.ts";
import { suggest } from "../../core/document/suggest.ts";
import type { Method, Peer } from "../socket/protocol.ts";
import { INVALID_PARAMS, RpcError } from "../socket/rpc.ts";

/** A JSON object, passed on as it is: valibot's own would drop a key such as `__proto__`. */
export const anyObject = v.custom<Record<string, unknown>>(isGroup, "an object");
export const anyText = v.string("text");
export const flag = v.boolean("true or false");

const SECONDS = "a number of seconds above 0";
export const seconds = v.pipe(v.number(SECONDS), v.gtValue(0, SECONDS));

export function numberFrom(min: number, max: number): v.GenericSchema<number> {
  const wanted = `a number from ${min} to ${max}`;
  return v.pipe(v.number(wanted), v.minValue(min, wanted), v.maxValue(max, wanted));
}

export function oneOf<const Options extends readonly string[]>(options: Options): v.GenericSchema<Options[number]> {
  return v.picklist(options, `one of ${options.join(", ")}`);
}

/** A method with these named parameters. Each schema's message says what is wanted, to follow "must be". */
export function method<Entries extends v.ObjectEntries>(
  entries: Entries,
  run: (params: v.InferOutput<v.StrictObjectSchema<Entries, undefined>>, peer?: Peer) => unknown,
): Method {
  const schema = v.strictObject(entries);
  const names = Object.keys(entries);
  return {
    run(params, peer): unknown {
      if (Array.isArray(params) && params.length > 0) {
        throw new RpcError(INVALID_PARAMS, `Give the params by name, as an object: {${names.join(", ")}}.`);
      }
      const result = v.safeParse(schema, isGroup(params) ? params : {}, { abortEarly: true });
      if (result.success) return run(result.output, peer);
      throw new RpcError(INVALID_PARAMS, explain(result.issues[0], names, isGroup(params) ? params : {}));
    },
  };
}

function explain(issue: v.BaseIssue<unknown>, names: string[], params: object): string {
  const unknown = Object.keys(params).find((key) => !names.includes(key));
  if (unknown !== undefined) return `${quote(unknown)} is not a parameter of this method.${suggest(unknown, names)}`;
  const name = printable(v.getDotPath(issue) ?? "params");
  if (issue.type === "strict_object") return `The parameter "${name}" is missing.`;
  return `"${name}" must be ${issue.message}, not ${quote(issue.input)}.`;
}

/** Turns a refused document into the error that clients are promised, with `data.problems`. Anything else is a bug. */
export function refuseDocument(error: unknown): never {
  const refusal = error instanceof Error && error.cause instanceof DocumentError ? error.cause : error;
  if (!(refusal instanceof DocumentError)) throw error;
  const problems: readonly Problem[] = refusal.problems;
  const more = problems.length > 1 ? ` (and ${problems.length - 1} more, in data.problems)` : "";
  throw new RpcError(INVALID_PARAMS, `${new DocumentError(problems.slice(0, 1)).message}${more}`, { problems });
}
