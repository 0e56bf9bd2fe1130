import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/godot/*.test.ts"],
    // Godot draws in software here, which takes every core by itself.
    fileParallelism: false,
    // These only catch hangs; speed is measured by the benchmarks.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000, interval: 20 } },
  },
});
