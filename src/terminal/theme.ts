/** CSS font families. A face that is left out is derived from `regular`. */
export interface Fonts {
  readonly regular?: string;
  readonly bold?: string;
  readonly italic?: string;
  readonly boldItalic?: string;
}

/** Colours are "#rgb" or "#rrggbb". Those with no default of their own come from `themes.dark`. */
export interface Theme {
  readonly foreground?: string;
  readonly background?: string;
  /** Black, red, green, yellow, blue, magenta, cyan and white, and then their bright forms. */
  readonly colors?: readonly string[];
  /** By default, the foreground. */
  readonly cursor?: string;
  /** The background of selected cells. By default, a blend of the foreground and background. */
  readonly selection?: string;
  readonly fonts?: Fonts;
}

type Preset = Required<Omit<Theme, "fonts">>;

function preset(main: string, normal: string, bright: string): Preset {
  const hex = (list: string): string[] => list.split(" ").map((digits) => `#${digits}`);
  const [foreground, background, cursor, selection] = hex(main);
  const colors = Object.freeze(hex(`${normal} ${bright}`));
  return Object.freeze({ foreground, background, cursor, selection, colors });
}

export const themes: Readonly<Record<"dark" | "light" | "classic", Preset>> = Object.freeze({
  dark: preset(
    "d8dee9 14171f e8ecf4 33446b",
    "3a4152 f0717a 8fd17f e8c275 6aa8f7 c893f0 5fcfd6 c3cad8",
    "7d879c ff959c aee6a0 f7d998 94c2ff dcb4fa 8ce5ea ffffff",
  ),
  /** Its two whites are greys, since programs print them on the default background. */
  light: preset(
    "23272f fbfbf9 23272f c5d9f7",
    "000000 c0262f 2a8432 8a6100 1c5fc4 8f3bb5 0c727d 7b828d",
    "666c78 d42f38 2f9139 966b00 2a6fd6 a04bc7 0f7f8b 949ba6",
  ),
  /** GodotXterm's palette. */
  classic: preset(
    "ffffff 000000 ffffff 555555",
    "000000 800000 008000 808000 000080 800080 008080 bfbfbf",
    "808080 ff0000 00ff00 ffff00 0000ff ff00ff 00ffff ffffff",
  ),
});
