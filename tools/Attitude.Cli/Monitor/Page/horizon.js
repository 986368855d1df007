// An artificial horizon, looking along x. With z up and y left, positive roll banks right and positive pitch is nose down.
import { svg } from "./dom.js";

const RADIUS = 138;
const PER_DEGREE = 2.5;

function ladder() {
  const rungs = [];
  for (let pitch = -90; pitch <= 90; pitch += 5) {
    if (pitch === 0) continue;
    const y = pitch * PER_DEGREE;
    const labelled = pitch % 10 === 0;
    const half = labelled ? 26 : 11;
    rungs.push(svg("path", { d: `M${-half} ${y}H${half}`, stroke: "#fff", "stroke-width": 1.2 }));
    for (const x of labelled ? [-42, 42] : []) {
      rungs.push(svg("text", { x, y, fill: "#fff", "font-size": 11 }, String(pitch).replace("-", "−")));
    }
  }
  return rungs;
}

function bankScale() {
  const tick = (angle, length) =>
    svg("path", { d: `M0 ${16 - RADIUS}v${-length}`, transform: `rotate(${angle})`, stroke: "#fff", "stroke-width": 2 });
  return [
    ...[10, 20, 45].flatMap((angle) => [tick(angle, 8), tick(-angle, 8)]),
    ...[30, 60, 90].flatMap((angle) => [tick(angle, 16), tick(-angle, 16)]),
    svg("path", { d: `M0 ${16 - RADIUS}l-8 -14h16z`, fill: "#fff" }),
  ];
}

/** Builds the instrument in an SVG, and returns the function that sets it, in degrees. */
export function createHorizon(root) {
  const world = svg("g", {},
    svg("rect", { x: -400, y: -400, width: 800, height: 400, fill: "#2f7cc4", id: "sky" }),
    svg("rect", { x: -400, y: 0, width: 800, height: 400, fill: "#7d512d", id: "ground" }),
    svg("path", { d: "M-400 0H400", stroke: "#fff", "stroke-width": 2 }));
  const rungs = svg("g", {}, ...ladder());
  const scale = svg("g", {}, ...bankScale());
  const aircraft = "M-96 0h38v9M96 0h-38v9M0 0h0.01";
  root.append(
    svg("clipPath", { id: "dial" }, svg("circle", { r: RADIUS })),
    svg("radialGradient", { id: "fade" }, svg("stop", { offset: 0.7, "stop-color": "#fff" }), svg("stop", { offset: 1, "stop-color": "#000" })),
    svg("mask", { id: "dial-centre" }, svg("circle", { r: RADIUS - 28, fill: "url(#fade)" })),
    svg("g", { "clip-path": "url(#dial)" }, world),
    svg("g", { mask: "url(#dial-centre)" }, rungs),
    scale,
    svg("g", { fill: "none", "stroke-linecap": "round", "stroke-linejoin": "round" },
      svg("path", { d: aircraft, stroke: "#111", "stroke-width": 9 }),
      svg("path", { d: aircraft, stroke: "#ffd84d", "stroke-width": 5 })),
    svg("path", { d: `M0 ${18 - RADIUS}l-8 13h16z`, fill: "#ffd84d", stroke: "#111" }),
    svg("circle", { r: RADIUS + 2, fill: "none", stroke: "var(--line)", "stroke-width": 6 }));

  return (roll, pitch) => {
    const turned = `rotate(${-roll})`;
    scale.setAttribute("transform", turned);
    for (const layer of [world, rungs]) layer.setAttribute("transform", `${turned} translate(0 ${-pitch * PER_DEGREE})`);
  };
}
