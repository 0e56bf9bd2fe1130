import { Pointer, Terminal } from "glasstty";
import { Renderer } from "glasstty/view";
import * as THREE from "three";
import { runConsole } from "./console.js";
import { createRoom } from "./room.js";

// The terminal draws into a canvas that is never in the page.
export const terminal = new Terminal({ cols: 52, rows: 18 });
const renderer = new Renderer(terminal, {
  canvas: new OffscreenCanvas(1, 1),
  fontSize: 30,
  pixelRatio: 1,
});

export const room = createRoom(renderer.width / renderer.height);
const texture = new THREE.CanvasTexture(renderer.canvas);
texture.colorSpace = THREE.SRGBColorSpace;
texture.anisotropy = 4;
room.screen.material.map = texture;

const canvas = document.querySelector("#scene");
const view = new THREE.WebGLRenderer({ canvas, antialias: true });
const showScene = () => view.render(room.scene, room.camera);

renderer.on("drawn", () => {
  texture.needsUpdate = true;
  showScene();
});

new ResizeObserver(() => {
  view.setPixelRatio(devicePixelRatio);
  view.setSize(canvas.clientWidth, canvas.clientHeight, false);
  room.camera.aspect = canvas.clientWidth / canvas.clientHeight;
  room.camera.updateProjectionMatrix();
  showScene();
}).observe(canvas);

// A ray finds the place on the screen, and the Pointer selects, scrolls or reports the mouse.
const pointer = new Pointer(terminal);
const raycaster = new THREE.Raycaster();

function whenOnScreen(type, act) {
  canvas.addEventListener(type, (event) => {
    const x = (event.offsetX / canvas.clientWidth) * 2 - 1;
    const y = 1 - (event.offsetY / canvas.clientHeight) * 2;
    raycaster.setFromCamera(new THREE.Vector2(x, y), room.camera);
    const uv = raycaster.intersectObject(room.screen)[0]?.uv;
    if (!uv) return;
    const cell = renderer.cellAt(uv.x * renderer.width, (1 - uv.y) * renderer.height);
    act({ ...cell, shiftKey: event.shiftKey, altKey: event.altKey }, event);
  });
}

whenOnScreen("pointerdown", (input) => pointer.down(input));
whenOnScreen("pointermove", (input) => pointer.move(input));
whenOnScreen("pointerup", (input) => pointer.up(input));
whenOnScreen("wheel", (input, { deltaY }) => pointer.wheel({ ...input, deltaY: deltaY / 40 }));
addEventListener("pointerup", () => pointer.cancel());

addEventListener("keydown", (event) => {
  const isClipboardKey = event.key === "v" || (event.key === "c" && terminal.selection);
  if (event.ctrlKey && isClipboardKey) return;
  if (terminal.sendKey(event)) event.preventDefault();
});
addEventListener("paste", (event) => terminal.paste(event.clipboardData.getData("text")));
addEventListener("copy", (event) => {
  event.clipboardData.setData("text/plain", terminal.copySelection());
  event.preventDefault();
  terminal.clearSelection();
});
addEventListener("focus", () => renderer.configure({ focused: true }));
addEventListener("blur", () => renderer.configure({ focused: false }));

runConsole(terminal, room.cube, showScene);
