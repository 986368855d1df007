// Takes updates (PageUpdate.cs) from the tool, decides whether they are live, and draws.
import { createBoard } from "./board.js";
import { byId, setText } from "./dom.js";
import { createHorizon } from "./horizon.js";
import { addMessages, isComplaint, showHealth, showRecording, showTick } from "./panels.js";
import { Plot, WINDOW_SECONDS } from "./plot.js";

const TOOL_SILENT_SECONDS = 3;
const FLAG_HOLD_SECONDS = 0.5; // A flag on one 10 ms sample must stay long enough to be seen.
const RATE_SECONDS = 4;
const FAULT_HOLD_SECONDS = 12; // The board repeats a lasting fault every 10 s.

const axes = (sensor) => ({ x: (point) => point[sensor][0], y: (point) => point[sensor][1], z: (point) => point[sensor][2] });
const setBoard = createBoard(byId("board"));
const setHorizon = createHorizon(byId("horizon"));
const anglePlot = new Plot(byId("angle-plot"), { roll: (point) => point.roll, pitch: (point) => point.pitch }, 4, 180);
const samplePlots = [new Plot(byId("accel-plot"), axes("accel"), 0.5), new Plot(byId("gyro-plot"), axes("gyro"), 4)];

let update = null;
let updatedAt = 0;
let drawnAt = 0;
let points = [];
let last = null;
let complaint = null;
let drawPending = false;

const clock = () => performance.now() / 1000;

/** The state's name, its label, and the title and text of the notice that covers the instruments. */
function judge(now, fault) {
  const age = last ? `The last angles are ${Math.max(1, Math.round(now - last.time))} s old.` : "";
  if (events.readyState !== EventSource.OPEN || clock() - updatedAt > TOOL_SILENT_SECONDS) {
    return ["stopped", "Stopped", "The monitor has stopped", `${age} Run attitude monitor again.`];
  }
  if (update.source && !update.connected) {
    return ["unplugged", "Unplugged", "The board is unplugged", `${age} Waiting for ${update.source.name} to come back.`];
  }
  if (!last) return ["waiting", "Waiting", "Waiting for angles", fault ?? update.advice ?? ""];
  if (now - last.time > update.staleAfter) return ["stale", "Stale", "No fresh angles", `${age} ${fault ? `The board says: ${fault}` : update.advice ?? ""}`];
  return ["live", "Live", "", ""];
}

function showAngle(id, degrees, positive, negative) {
  setText(id, `${degrees.toFixed(2).replace("-", "−")}°`);
  setText(`${id}-words`, Math.abs(degrees) < 0.5 ? "level" : degrees > 0 ? positive : negative);
}

function recentFlags() {
  if (last.flags === null) return null;
  return points.filter((point) => point.time >= last.time - FLAG_HOLD_SECONDS).reduce((all, point) => all | point.flags, 0);
}

function linesPerSecond(now) {
  const recent = points.filter((point) => point.time > now - RATE_SECONDS);
  return recent.length < 2 ? 0 : (recent.length - 1) / Math.max(last.time - recent[0].time, 0.1);
}

function draw() {
  drawPending = false;
  const now = update.now + clock() - updatedAt;
  const fault = complaint && now - complaint.time < FAULT_HOLD_SECONDS ? complaint.text : null;
  const [state, label, title, text] = judge(now, fault);
  document.body.dataset.state = state;
  setText("state", label);
  setText("notice-title", title);
  setText("notice-text", text);
  setText("source", [update.source?.name, update.format && `${update.format} format`].filter(Boolean).join(" · "));
  showRecording(state === "stopped" ? null : update.recording);
  showHealth(state === "live" ? recentFlags() : undefined, fault, update, last, state === "live" ? linesPerSecond(now) : 0);
  showTick(update.status, update.source?.isVirtual);

  const { roll, pitch } = last ?? { roll: 0, pitch: 0 };
  setBoard(roll, pitch, clock() - drawnAt);
  setHorizon(roll, pitch);
  drawnAt = clock();
  if (last) {
    showAngle("roll", roll, "right side down", "left side down");
    showAngle("pitch", pitch, "nose down", "nose up");
  }

  const shown = points.filter((point) => point.time > now - WINDOW_SECONDS);
  byId("accel-plot").hidden = byId("gyro-plot").hidden = !last?.accel;
  anglePlot.draw(shown, now, update.staleAfter);
  for (const plot of samplePlots) plot.draw(shown.filter((point) => point.accel), now, update.staleAfter);
}

function requestDraw() {
  if (!update || drawPending) return;
  drawPending = true;
  requestAnimationFrame(draw);
}

const events = new EventSource("events");
events.onopen = () => {
  // Each connection starts with the whole history, perhaps of another run.
  [points, last, complaint] = [[], null, null];
  byId("messages").replaceChildren();
};
events.onmessage = ({ data }) => {
  update = JSON.parse(data);
  updatedAt = clock();
  last = update.points.at(-1) ?? last;
  points = [...points, ...update.points].filter((point) => point.time > update.now - WINDOW_SECONDS);
  complaint = update.messages.findLast(({ text }) => isComplaint(text)) ?? complaint;
  addMessages(update.messages, update.now);
  requestDraw();
};

// Staleness must show even when no update comes.
setInterval(requestDraw, 200);
