// The parts of the page that are words: health, the status line, the recording and messages.
import { byId, element, grouped, setChildren, setText } from "./dom.js";

const KEPT_MESSAGES = 200;
const TICK_US = 10000;

// The bits of Attitude.Estimation.EstimateFlags.
const FLAGS = new Map([
  [1, "Settling: the estimator is finding gravity."],
  [2, "Gyro clipped: turning faster than gyro_range."],
  [4, "Accelerometer clipped: beyond accel_range."],
  [8, "Gap: samples were lost just before."],
  [16, "Repeated: the sensor gave the same sample again."],
  [32, "In doubt: the motion hides gravity, so the angles may be off."],
]);

// What no flag means. The classic estimator sees only some of its errors.
const UNFLAGGED = {
  precise: ["Trusted", "good", ["The precise estimator watches its own error, and raises no flag."]],
  classic: ["No flag raised", "", ["Nothing wrong was seen. But classic can be far off in a steady acceleration, and not know it."]],
  unknown: ["No flag raised", "", ["If the board runs classic, it can be far off and not know it. Press EN to hear which it runs."]],
};

// A status line holds the timing, the sensor's figures in these units, the count of `slow` lines, and fault counters.
const TIMING = ["ticks", "tick_mean_us", "tick_worst_us", "period_us", "overruns", "lost"];
const SENSOR = new Map([
  ["gravity_mg", ["Gravity reads", (mg) => `${(mg / 1000).toFixed(3)} g`]],
  ["accel_noise_ug", ["Accelerometer noise", (ug) => `${(ug / 1000).toFixed(1)} mg`]],
  ["gyro_noise_mdps", ["Gyro noise", (mdps) => `${(mdps / 1000).toFixed(2)} °/s`]],
]);
const isFault = (name) => !TIMING.includes(name) && !SENSOR.has(name) && name !== "slow";

const row = (name, value, className) => [element("dt", name), element("dd", value, className)];
const counter = (name, count) => row(name, grouped(count), count ? "warn" : "");
const milliseconds = (microseconds) => `${(microseconds / 1000).toFixed(2)} ms`;

export const isComplaint = (text) => /^(fault |warning:)/.test(text);

function inWords(flags) {
  const bits = Array.from({ length: 31 }, (_, i) => 1 << i).filter((bit) => flags & bit);
  return bits.map((bit) => FLAGS.get(bit) ?? `Flag ${bit}, which this version does not know.`);
}

/** `flags` are those of the last moments: null if the format has none, undefined without live data. `fault` is the board's recent complaint. */
export function showHealth(flags, fault, { counts, format, estimator }, last, linesPerSecond) {
  const [verdict, className, reasons] =
    flags === undefined ? ["No estimate", "quiet", []]
    : flags === null && fault ? ["Fault reported", "warn", [fault]]
    : flags === null ? ["Not reported", "quiet", [`The ${format} format has no flags: watch the messages, or set format=csv.`]]
    : flags === 0 ? UNFLAGGED[estimator ?? "unknown"]
    : ["Not trusted", "warn", inWords(flags)];
  document.body.dataset.trust = flags ? "flagged" : "";
  setText("verdict", verdict, className);
  setChildren("reasons", reasons.map((reason) => element("li", reason, flags ? "" : "quiet")));
  const sigma = flags === undefined ? undefined : last.fields.uncertainty?.[0];
  setChildren("counts", [
    ...(sigma === undefined ? [] : row("Uncertainty of the tilt", `±${sigma.toFixed(2)}°`)),
    ...row("Lines per second", linesPerSecond.toFixed(0)),
    ...(flags === undefined || last.tempC === null ? [] : row("Sensor temperature", `${last.tempC.toFixed(1)} °C`)),
    ...(format === "record" ? [...counter("Gaps", counts.gaps), ...counter("Missing samples", counts.missing)] : []),
    ...counter("Damaged lines", counts.damaged),
    ...counter("Restarts", counts.restarts),
  ]);
}

export function showStatus(status, isVirtual) {
  setChildren("sensor", [...SENSOR].flatMap(([key, [name, inUnits]]) => (key in (status ?? {}) ? row(name, inUnits(status[key])) : [])));
  setText("tick-title", isVirtual ? "Tick time, simulated" : "Tick time");
  const known = Boolean(status) && TIMING.every((name) => name in status);
  byId("tick-waiting").hidden = known;
  byId("tick-bar").hidden = !known;
  if (!known) return setChildren("tick", []);

  const { tick_mean_us: mean, tick_worst_us: worst } = status;
  for (const [id, microseconds] of [["tick-mean", mean], ["tick-worst", worst]]) {
    byId(id).style.width = `${Math.min(100, (100 * microseconds) / TICK_US)}%`;
    byId(id).className = microseconds > TICK_US ? "bad" : "good";
  }
  setChildren("tick", [
    ...row("Mean", `${milliseconds(mean)} of ${TICK_US / 1000} ms`),
    ...row("Worst", milliseconds(worst), worst > TICK_US ? "bad" : ""),
    ...row("Sample period", milliseconds(status.period_us)),
    ...counter("Overruns", status.overruns),
    ...counter("Lost on the board", status.lost),
    ...(status.slow ? counter("Lines while behind", status.slow) : []),
    ...Object.keys(status).filter(isFault).flatMap((name) => counter(`Faults: ${name.replaceAll("_", " ")}`, status[name])),
  ]);
}

export function showRecording(recording) {
  byId("recording").hidden = !recording;
  if (!recording) return;
  const { file, rows, hasSamples } = recording;
  const anglesOnly = rows > 0 && !hasSamples;
  setText("recording", `Recording ${file}: ${grouped(rows)} ${anglesOnly ? "lines of angles, no samples" : "samples"}`, anglesOnly ? "warn" : "");
}

export function addMessages(messages, now) {
  const list = byId("messages");
  for (const { time, text, fromBoard } of messages) {
    const clock = new Date(Date.now() - 1000 * (now - time)).toTimeString().slice(0, 8);
    list.prepend(element("li", ""));
    list.firstChild.append(element("time", clock), element("span", text, isComplaint(text) || text.startsWith("note:") ? "warn" : fromBoard ? "" : "quiet"));
  }
  while (list.children.length > KEPT_MESSAGES) list.lastChild.remove();
}
