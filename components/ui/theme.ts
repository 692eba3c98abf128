import { type CSSVariablesResolver, createTheme, type MantineColorsTuple } from "@mantine/core";

// In every scale, shade 7 meets WCAG AA against white and shade 9 meets it against shade 1.
// Mantine's own scales do not, and its filled and light variants are made of those shades.
const scale = (shades: string): MantineColorsTuple => shades.split(" ") as unknown as MantineColorsTuple;

const colors = {
  accent: scale("#f3f4ff #e6e8fe #cfd3fc #adb3f8 #8a90f2 #6c70ea #5857e0 #4944ce #3c37a8 #312e81"),
  gray: scale("#f8f9fa #f1f2f5 #e5e7ec #d8dbe2 #b4bac6 #868e9e #5f6778 #4b5364 #343b4a #1f2430"),
  red: scale("#fef3f2 #fee4e2 #fecdca #fda29b #f97066 #f04438 #d92d20 #b42318 #912018 #7a271a"),
  orange: scale("#fff7ed #ffedd5 #fed7aa #fdba74 #fb923c #f97316 #ea580c #b93c0b #9a3412 #7c2d12"),
  yellow: scale("#fffbeb #fef3c7 #fde68a #fcd34d #fbbf24 #f59e0b #d97706 #a14f08 #8a400e #713610"),
  green: scale("#f0fdf4 #dcfce7 #bbf7d0 #86efac #4ade80 #22c55e #16a34a #147638 #166534 #14532d"),
  teal: scale("#effbf8 #d3f4ec #a7e8da #6fd5c2 #38bba7 #17a08e #0d8778 #0c7066 #0f5a53 #114b46"),
  blue: scale("#f0f8ff #dfeffe #bae0fd #7dc8fc #38acf8 #0e92e9 #0277c7 #0362a8 #075085 #0c446e"),
  violet: scale("#faf5ff #f1e7fe #e4d2fd #cfb0fa #b382f4 #9858eb #833ddb #6f2dbd #5e299a #4d237c"),
};

export const theme = createTheme({
  colors,
  primaryColor: "accent",
  primaryShade: 7,
  black: "#171b26",
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  fontSizes: { xs: "0.75rem", sm: "0.875rem", md: "0.9375rem", lg: "1.0625rem", xl: "1.25rem" },
  headings: {
    fontWeight: "620",
    sizes: {
      h1: { fontSize: "1.5rem", lineHeight: "1.25" },
      h2: { fontSize: "1.0625rem", lineHeight: "1.35" },
      h3: { fontSize: "0.9375rem", lineHeight: "1.4" },
      h4: { fontSize: "0.875rem", lineHeight: "1.4" },
    },
  },
  defaultRadius: "md",
  radius: { xs: "3px", sm: "5px", md: "7px", lg: "12px", xl: "20px" },
  shadows: {
    xs: "0 1px 2px rgb(23 27 38 / 6%)",
    sm: "0 0 0 1px rgb(23 27 38 / 8%), 0 2px 6px rgb(23 27 38 / 8%)",
    md: "0 0 0 1px rgb(23 27 38 / 6%), 0 8px 24px rgb(23 27 38 / 12%)",
  },
  cursorType: "pointer",
  respectReducedMotion: true,
  components: {
    Alert: { defaultProps: { p: "sm" }, styles: { body: { gap: 4, minWidth: 0 }, icon: { marginInlineEnd: 8 } } },
    // A name with no space in it must not widen the row that links to it.
    Anchor: { defaultProps: { underline: "always" }, styles: { root: { overflowWrap: "anywhere" } } },
    Badge: {
      defaultProps: { variant: "light", radius: "sm" },
      styles: { root: { textTransform: "none", letterSpacing: 0, fontWeight: 560, fontSize: 12, paddingInline: 7 } },
    },
    Button: { styles: { root: { fontWeight: 540 } } },
    // Without the margin, a label with a descender, such as "Type", nearly touches its box.
    InputWrapper: { styles: { label: { fontWeight: 540, marginBottom: 2 } } },
    Menu: { defaultProps: { shadow: "md", withInitialFocusPlaceholder: false } },
    Modal: {
      defaultProps: {
        centered: true,
        radius: "lg",
        padding: "lg",
        closeButtonProps: { "aria-label": "Close" },
        overlayProps: { backgroundOpacity: 0.45, color: "#171b26" },
        transitionProps: { duration: 0 },
      },
      styles: { title: { fontWeight: 620, fontSize: "1.0625rem", overflowWrap: "anywhere" } },
    },
    Notification: {
      defaultProps: { closeButtonProps: { "aria-label": "Dismiss" } },
      styles: { closeButton: { pointerEvents: "auto" } },
    },
    Popover: { defaultProps: { shadow: "md" } },
    Tooltip: {
      defaultProps: { fz: "xs", openDelay: 250, maw: 300, events: { hover: true, focus: true, touch: false } },
    },
  },
});

export const themeVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    "--mantine-color-placeholder": "#697182",
    "--mantine-color-error": colors.red[7],
    "--mantine-color-default-border": colors.gray[3],
  },
  dark: {},
});
