// A SAMD21 on rp2040js's Cortex-M0+ core, with stub peripherals, no interrupts and no USB host.
// node samd21.js FIRMWARE.elf FIRMWARE.bin DRIVE_IMAGE SECONDS
// Prints JSON about code.py: whether it ended, its console, each pin's changes as [ns, level], and
// the most C stack that the interpreter found in use. An absent image is formatted by the firmware.
const { execFileSync } = require("child_process");
const { existsSync, readFileSync, writeFileSync } = require("fs");
const { dirname, join } = require("path");
const { CortexM0Core } = require(join(dirname(require.resolve("rp2040js")), "cortex-m0-core.js"));

const HZ = 48e6;
const FLASH_END = 0x900000; // More than the chip has, since some compilers' firmware outgrows it.
const RAM = 0x20000000, RAM_SIZE = 0x8000;
const GCLK = 0x40000c00, RTC = 0x40001400, NVM = 0x41004000, PORT = 0x41004400, USB = 0x41005000;
const IOBUS = 0x60000000, SYSTEM_RESET = 0xe000ed0c;
const SERCOM = 0x42000800, I2C = 0x42000c00; // SERCOM1 has a Circuit Playground's accelerometer.
const SP = 13, LR = 14, PC = 15;

const [elfPath, binaryPath, drivePath, seconds] = process.argv.slice(2);
const symbols = {};
for (const line of execFileSync("arm-none-eabi-nm", [elfPath]).toString().split("\n")) {
  const [address, , name] = line.split(" ");
  if (name) symbols[name.split(".")[0]] = parseInt(address, 16); // The linker adds suffixes.
}

const flash = Buffer.alloc(FLASH_END, 255), ram = Buffer.alloc(RAM_SIZE);
readFileSync(binaryPath).copy(flash, symbols._sfixed);
const result = { ended: false, console: "", edges: {}, stack: 0 };
let started = false;

// The Circuit Playground keeps its drive on a GD25Q16C, behind SPI.
const flashChip = {
  memory: Buffer.alloc(2 << 20, 255),
  command: [],
  status: 0,
  exchange(byte) {
    const { memory, command } = this;
    const count = command.push(byte), op = command[0];
    const at = (command[1] << 16) | (command[2] << 8) | command[3];
    if (op === 0x9f) return [0, 0xc8, 0x40, 0x15][count - 1]; // Identify
    if (op === 0x05) return this.status;
    if (op === 0x03 && count > 4) return memory[at + count - 5]; // Read
    if (op === 0x0b && count > 5) return memory[at + count - 6]; // Fast read
    if (op === 0x02 && count > 4) memory[at + count - 5] &= byte; // Program
    if (op === 0x20 && count === 4) memory.fill(255, at & ~4095, (at & ~4095) + 4096); // Erase
    if (op === 0x06) this.status = 2; // Enable writing
    else if (op === 0x04 || count > 3) this.status = 0;
    return 0;
  },
};

// Clocks are ready and memory is idle. Only the accelerometer's pins are pulled up, and it answers
// everything with its own number.
const FIXED = new Map([
  [0x4000080c, 0xadf], [0x40000438, 1], [GCLK + 1, 0], [RTC + 0x0a, 0],
  [NVM + 0x08, 0x31000], [NVM + 0x14, 1], [NVM + 0x18, 0], [NVM + 0x20, 0xffff],
  [PORT + 0x20, 3], [PORT + 0xa0, 0], [I2C + 0x1a, 0x10], [I2C + 0x28, 0x33],
]);
const registers = new Map(), levels = [0, 0];
const clockBanks = { [GCLK + 2]: {}, [GCLK + 4]: {}, [GCLK + 8]: {} }; // Read back by the first byte.
let spiReply = -1, usbInReset = 0, i2cReading = false;

const isSercom = (address, offset) =>
  address >= SERCOM && address < SERCOM + 0x1800 && (address & 0x3ff) === offset;

function readRegister(address, size) {
  if (FIXED.has(address)) return FIXED.get(address);
  if (address === I2C + 0x18) return i2cReading ? 2 : 1;
  if (address === USB + 2) return [usbInReset, (usbInReset = 0)][0];
  if (address === RTC + 0x10) {
    if (!started) core.cycles += HZ / 1000; // Hurry through the wait for safe mode.
    return Math.floor((core.cycles * 16384) / HZ);
  }
  if (isSercom(address, 0x18)) return spiReply < 0 ? 3 : 7;
  if (isSercom(address, 0x28)) return [spiReply & 255, (spiReply = -1)][0];
  let value = 0;
  for (let i = 0; i < size; i++) value |= (registers.get(address + i) || 0) << (8 * i);
  const isControl = address >>> 28 === 4 && (!(address & 0x3ff) || address === 0x41004840);
  return (isControl && address !== PORT ? value & ~1 : value) >>> 0; // A reset is over at once.
}

function drivePins(address, mask) {
  const group = (address >> 7) & 1, before = levels[group];
  const after = (levels[group] = { 4: before & ~mask, 8: before | mask, 12: before ^ mask }[address & 12]);
  for (let pin = 0; started && pin < 32; pin++) {
    if (((before ^ after) >>> pin) & 1) {
      (result.edges["P" + "AB"[group] + pin] ??= []).push([(core.cycles * 1e9) / HZ, (after >>> pin) & 1]);
    }
  }
  if (group === 1 && (after >>> 22) & 1) flashChip.command = []; // PB22 deselects it.
}

function writeRegister(address, value, size) {
  if (address >>> 28 === 6) address += PORT - IOBUS;
  if (address === SYSTEM_RESET) throw Error("The firmware reset itself, after: " + result.console);
  if (address === NVM && (value & 0xff7f) === 0xa502) {
    const row = (readRegister(NVM + 0x1c, 4) * 2) & ~255;
    flash.fill(255, row, row + 256);
  }
  if (address === USB) usbInReset = value & 1;
  if (address === I2C + 0x24) i2cReading = Boolean(value & 1);
  if (isSercom(address, 0x28) && address !== I2C + 0x28) spiReply = flashChip.exchange(value & 255);
  if ((address & ~0x8c) === PORT + 0x10 && address & 12) drivePins(address, value);
  const bank = clockBanks[address], isClockControl = address === GCLK + 2;
  if (bank && size > 1) bank[value & (isClockControl ? 63 : 15)] = value;
  else if (bank) [value, size] = [bank[value] ?? value, isClockControl ? 2 : 4];
  for (let i = 0; i < size; i++) registers.set(address + i, (value >>> (8 * i)) & 255);
}

const [flashView, ramView] = [flash, ram].map((memory) => new DataView(memory.buffer));
const viewAt = (address) =>
  address < FLASH_END ? flashView : (address & -RAM_SIZE) === RAM ? ramView : null;

function read(address, size) {
  const view = viewAt(address), at = address & ~RAM;
  if (!view) return readRegister(address, size);
  return size === 4 ? view.getUint32(at, true) : size === 2 ? view.getUint16(at, true) : view.getUint8(at);
}

function write(address, value, size) {
  const view = viewAt(address), at = address & ~RAM;
  if (!view) writeRegister(address, (value >>> 0) % 256 ** size, size);
  else if (size === 4) view.setUint32(at, value, true);
  else if (size === 2) view.setUint16(at, value, true);
  else view.setUint8(at, value);
}

const core = new CortexM0Core({
  logger: { debug() {}, info() {}, warn: console.error, error: console.error },
  onBreak() { throw Error("The firmware hit a breakpoint, after: " + result.console); },
  readUint8: (address) => read(address >>> 0, 1),
  readUint16: (address) => read(address >>> 0, 2),
  readUint32: (address) => read(address >>> 0, 4),
  writeUint8: (address, value) => write(address >>> 0, value, 1),
  writeUint16: (address, value) => write(address >>> 0, value, 2),
  writeUint32: (address, value) => write(address >>> 0, value, 4),
});
const r = core.registers;
let lastCycle = HZ * 30; // Until code.py starts.

function print() {
  for (let i = 0; i < r[1]; i++) result.console += String.fromCharCode(read(r[0] + i, 1));
  if (!started && /code\.py output:\r?\n/.test(result.console)) {
    [started, result.console, result.stack] = [true, "", 0];
    lastCycle = core.cycles + HZ * seconds;
  }
  result.ended = started && result.console.slice(-80).includes("Code done running");
}

// There is no DMA, so the firmware's one function that waits for it is done here.
function transferAtOnce() {
  const [into, count, idle] = [0, 4, 8].map((offset) => read(r[SP] + offset, 4));
  for (let i = 0; i < count; i++) {
    const reply = flashChip.exchange(r[1] ? read(r[1] + i, 1) : idle & 255);
    if (into) write(into + i, reply, 1);
  }
  [r[0], r[PC]] = [count, r[LR] & ~1];
}

function run() {
  const [printing, checking, transferring, stackTop] = [
    "serial_write_substring", "mp_cstack_check", "shared_dma_transfer", "_estack",
  ].map((name) => {
    if (!(name in symbols)) throw Error(`${elfPath} has no symbol ${name}`);
    return symbols[name];
  });
  core.VTOR = symbols._sfixed;
  core.reset();
  while (!result.ended && core.cycles < lastCycle) {
    if (r[PC] === printing) print();
    else if (r[PC] === checking) result.stack = Math.max(result.stack, stackTop - r[SP]);
    else if (r[PC] === transferring) transferAtOnce();
    core.executeInstruction();
    if (core.waiting) [core.waiting, core.cycles] = [false, core.cycles + HZ / 1000];
  }
  if (!started) throw Error("code.py never started: " + result.console);
}

const drive = flash.includes("circuitplayground_express") ? flashChip.memory : flash.subarray(0x2ff00, 0x3ff00);
const formatted = existsSync(drivePath);
if (formatted) readFileSync(drivePath).copy(drive);
run();
if (!formatted) writeFileSync(drivePath, drive);
result.console = Buffer.from(result.console, "latin1").toString();
console.log(JSON.stringify(result));
