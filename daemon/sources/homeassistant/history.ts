import type { Histories } from "../../../core/values/history.ts";
import { numberOf } from "../../../core/values/number.ts";
import type { Sample } from "../../../core/values/trend.ts";
import { parseKey } from "./entity.ts";
import type { End, Session } from "./session.ts";

interface Point {
  s: string;
  a?: Record<string, string | number | boolean | null>;
  /** In Unix seconds. */
  lu: number;
}

/** Starts the charts of a key, which has its present value, with what Home Assistant recorded. */
export function backfill(session: Session, histories: Histories, key: string, windowMs: number): End {
  const { id = "", member = "" } = parseKey(key) ?? {};
  // Attributes make the answer many times as large.
  const detail = member ? { significant_changes_only: false } : { minimal_response: true, no_attributes: true };
  const start_time = new Date(Math.max(0, Date.now() - windowMs)).toISOString();
  const message = { type: "history/history_during_period", start_time, entity_ids: [id], ...detail };
  return session.ask<Record<string, Point[] | undefined>>(message, (result) => {
    const offset = performance.now() - Date.now();
    const sample = ({ s, a, lu }: Point): Sample => [
      1000 * lu + offset,
      numberOf(member ? (a?.[member] ?? undefined) : s),
    ];
    histories.backfill(key, (result[id] ?? []).map(sample));
  });
}
