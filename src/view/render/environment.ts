/** What a page or a worker can change behind a renderer's back. */
export class Environment {
  private readonly subscriptions = new AbortController();
  private readonly fonts =
    globalThis.document?.fonts ?? (globalThis as { fonts?: FontFaceSet }).fonts;
  private readonly motion = globalThis.matchMedia?.("(prefers-reduced-motion: reduce)");
  private fontLoads = 0;

  constructor(private readonly onChange: () => void) {
    const { signal } = this.subscriptions;
    const onFontsLoaded = () => {
      this.fontLoads++;
      onChange();
    };
    this.fonts?.addEventListener("loadingdone", onFontsLoaded, { signal });
    this.motion?.addEventListener("change", onChange, { signal });
    this.watchPixelRatio();
  }

  get prefersReducedMotion(): boolean {
    return this.motion?.matches ?? false;
  }

  /** Differs whenever the web fonts do. Adding a face that is already loaded fires no event. */
  get fontsVersion(): string {
    return `${this.fontLoads} ${this.fonts?.size}`;
  }

  dispose(): void {
    this.subscriptions.abort();
  }

  /** A media query can only tell that the ratio is no longer the one it names. */
  private watchPixelRatio(): void {
    const onRatioChanged = () => {
      this.watchPixelRatio();
      this.onChange();
    };
    globalThis
      .matchMedia?.(`(resolution: ${devicePixelRatio}dppx)`)
      .addEventListener("change", onRatioChanged, {
        once: true,
        signal: this.subscriptions.signal,
      });
  }
}
