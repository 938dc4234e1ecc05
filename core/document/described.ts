// Settings that say what they are for and what their default is, since editor completion and the reference in docs/
// are generated from them.
import * as v from "valibot";
import { complain, run, withReader } from "./field.ts";
import { duration } from "./fields.ts";

type Schema = v.GenericSchema;

export function required<S extends Schema>(schema: S, description: string): S {
  return v.pipe(schema, v.description(description)) as unknown as S;
}

/** A setting that may be absent; `fallback` says in words what happens then. */
export function optional<S extends Schema>(
  schema: S,
  description: string,
  fallback = "none",
): v.OptionalSchema<S, undefined> {
  return v.optional(required(schema, `${description} Default: ${fallback}.`));
}

export function defaulted<S extends Schema, const Default extends v.InferInput<S>>(
  schema: S,
  description: string,
  value: Default,
): v.OptionalSchema<S, Default> {
  return v.optional(required(schema, description), value);
}

/** Like valibot's `transform`, but it leaves the schema's shape for JSON Schema to see. A RangeError refuses the value. */
export function mapped<S extends Schema, Output>(
  schema: S,
  convert: (value: v.InferOutput<S>) => Output,
): v.GenericSchema<v.InferInput<S>, Output> {
  const shape: Schema = withReader(schema, (reading, config) => {
    Object.assign(reading, run(schema, reading, config));
    try {
      if (!reading.issues) reading.value = convert(reading.value);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      complain(reading, error.message);
    }
  });
  return shape as v.GenericSchema<v.InferInput<S>, Output>;
}

/** A time of a second or more, in milliseconds. Anything shorter would keep the screen busy for nothing. */
export const period: v.GenericSchema<string | number, number> = v.pipe(
  duration,
  v.check((ms) => ms >= 1000, "must be 1s or longer."),
);
