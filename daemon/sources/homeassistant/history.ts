import type { Histories } from "../../../core/values/history.ts";
import { numberOf } from "../../../core/values/number.ts";
import { type Sample, TREND_STEPS } from "../../../core/values/trend.ts";
import { parseKey } from "./entity.ts";
import type { End, Session } from "./session.ts";

/** Home Assistant thins nothing out, and a week of a meter's readings at once would fill a small Pi's memory. */
const PIECE_MS = 86_400_000;

interface Point {
  s: string;
  a?: Record<string, string | number | boolean | null>;
  /** In Unix seconds. */
  lu: number;
}

/** Starts the charts of a key, which has its present value, with what Home Assistant recorded, newest first. */
export function backfill(session: Session, histories: Histories, key: string, windowMs: number): End {
  const { id = "", member = "" } = parseKey(key) ?? {};
  // Attributes make the answer many times as large.
  const detail = member ? { significant_changes_only: false } : { minimal_response: true, no_attributes: true };
  const stepMs = windowMs / TREND_STEPS;
  const now = performance.now();
  const offset = Date.now() - now;
  const iso = (time: number): string => new Date(Math.max(0, time + offset)).toISOString();
  const numberAt = ({ s, a }: Point): number => numberOf(member ? (a?.[member] ?? undefined) : s);
  let end: End;

  function askBefore(until: number | undefined): void {
    // Pieces meet where two of the chart's steps do.
    const from = stepMs * Math.floor(Math.max((until ?? now) - PIECE_MS, now - windowMs) / stepMs);
    const period = { start_time: iso(from), end_time: until === undefined ? undefined : iso(until) };
    const message = { type: "history/history_during_period", entity_ids: [id], ...period, ...detail };
    end = session.ask<Record<string, Point[] | undefined>>(message, (result) => {
      const samples = (result[id] ?? []).map((it): Sample => [Math.max(from, 1000 * it.lu - offset), numberAt(it)]);
      histories.backfill(key, until === undefined ? samples : [...samples, [until, Number.NaN]]);
      if (samples.length > 0 && from > now - windowMs) askBefore(from);
    });
  }

  askBefore(undefined);
  return () => end();
}
