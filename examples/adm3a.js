// A whole device: Lear Siegler's ADM-3A. Try it with: termtwin -p examples/adm3a.js -- vi
// With no `extends`, it starts as a glass teletype that knows BEL, BS, LF and CR.

function moveBy(across, down) {
  return (device) => device.moveTo(device.x + across, device.y + down);
}

export default {
  name: "adm3a",
  description: "Lear Siegler ADM-3A",
  options: { cols: 80, rows: 24 },
  colors: { ink: "#33ff66" },
  line: { baud: 9600 },

  sequences: [
    { code: "VT", name: "Up", description: "Cursor up", run: moveBy(0, -1) },
    { code: "FF", name: "Right", description: "Cursor right", run: moveBy(1, 0), quirk: "It clears nothing." },
    { code: "SUB", name: "Clear", description: "Clear the screen and go home", run: (device) => device.clear() },
    { code: "RS", name: "Home", description: "Cursor home", run: (device) => device.moveTo(0, 0) },
    {
      code: "ESC =",
      name: "Load Cursor",
      description: "Cursor to a position, each number sent plus 32",
      parameters: ["row", "column"],
      run: (device, params) => device.moveTo(params.get(1) - 32, params.get(0) - 32),
    },
  ],

  // The arrows are printed on H, J, K and L.
  keys: { Left: "\b", Down: "\n", Up: "\v", Right: "\f", Home: "\x1e" },

  terminfo: { clear: "\x1a", cuf1: "\f", cuu1: "\v", home: "\x1e", cup: "\x1b=%p1%{32}%+%c%p2%{32}%+%c" },
  advice: { CUP: "Send ESC = with the row and the column, each plus 32." },
};
