import * as THREE from "three";

/** A desk with a monitor and a cube. The monitor's screen is 1 high and `aspect` wide. */
export function createRoom(aspect) {
  const scene = new THREE.Scene();
  scene.background = new THREE.Color("#0b0d12");
  const lamp = new THREE.PointLight("#ffe9cf", 14);
  lamp.position.set(1.6, 1.6, 1.8);
  scene.add(lamp, new THREE.AmbientLight("#8ea2ff", 0.7));

  function addBox(parent, color, size, position) {
    const material = new THREE.MeshStandardMaterial({ color });
    const box = new THREE.Mesh(new THREE.BoxGeometry(...size), material);
    box.position.set(...position);
    parent.add(box);
    return box;
  }

  const screen = new THREE.Mesh(new THREE.PlaneGeometry(aspect, 1), new THREE.MeshBasicMaterial());
  const monitor = new THREE.Group().add(screen);
  addBox(monitor, "#3a3f4b", [aspect + 0.08, 1.08, 0.06], [0, 0, -0.032]);
  addBox(monitor, "#3a3f4b", [0.14, 0.3, 0.04], [0, -0.6, -0.08]);
  addBox(monitor, "#3a3f4b", [0.6, 0.03, 0.36], [0, -0.735, -0.04]);
  monitor.position.x = -0.25;
  monitor.rotation.y = 0.25;
  scene.add(monitor);

  addBox(scene, "#6b4f3a", [6, 0.1, 2.4], [0, -0.8, 0]);
  const cube = addBox(scene, "tomato", [0.3, 0.3, 0.3], [1.05, -0.6, 0.1]);
  cube.rotation.y = 0.4;

  const camera = new THREE.PerspectiveCamera(40);
  camera.position.set(0.1, 0.1, 2.4);
  camera.lookAt(0.05, -0.12, 0);
  return { scene, camera, screen, cube };
}
