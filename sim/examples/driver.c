/* A small driver for the simulator. It routes one region job and one explicit job, and prints their
 * results. Every offset and rule in it is from docs/hardware/layout.md and
 * docs/hardware/driver.md. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "mazewire_sim.h"

enum { IDENTITY = 0x00, LAYOUT_VERSION = 0x04, STATUS = 0x0c, RESET = 0x10 };
enum { DESCRIPTOR_RING = 0x18, COMPLETION_RING = 0x1c, RING_BITS = 0x20 };
enum { SUBMITTED = 0x24, COMPLETED = 0x28, ACKNOWLEDGED = 0x2c, FORMS = 0x34 };

/* Where things lie in device memory, in beats. Each ring has one slot. */
enum { DESCRIPTOR = 0, COMPLETION = 1, RESULTS = 2, RESULT_BEATS = 2 };
enum { TILES = 4, QUADS = 6, TABLE = 10, TABLE_BEATS = 4 };
enum { CHIP_DATA = 14, GRAPH_PINS = 16, PIN_VERTICES = 17, RECORDS = 18, MEMORY_BEATS = 64 };

enum { CYCLE_LIMIT = 100000, PITCH = 100 };

static MwBoard* board;
static uint32_t submitted;
/* The host's copy of the memory. */
static uint8_t image[MEMORY_BEATS][MW_BEAT_BYTES];

static void require(bool holds, const char* what) {
  if (holds) return;
  fprintf(stderr, "failed: %s\n", what);
  exit(1);
}

/* ---- Bits and beats ---- */

/* `value` goes into bits that are still zero. */
static void put(int beat, int bit, uint64_t value) {
  for (; value != 0; bit++, value >>= 1) image[beat][bit / 8] |= (value & 1) << bit % 8;
}

static uint64_t get(int beat, int bit, int bits) {
  uint64_t value = 0;
  while (bits-- > 0) value = value << 1 | (image[beat][(bit + bits) / 8] >> (bit + bits) % 8 & 1);
  return value;
}

/* A table has eight entries of 60 bits in a beat. `bit` may be in a later entry of the same struct. */
static void put_entry(int table, int entry, int bit, uint64_t value) {
  entry += bit / 60;
  put(table + entry / 8, 60 * (entry % 8) + bit % 60, value);
}

/* Zero for a beat that is sealed. */
static uint16_t seal_error(int beat) {
  uint16_t sum = 0xa55a;
  for (int half = 0; half < 32; half++) sum ^= get(beat, 16 * half, 16);
  return sum;
}

static void send(int first, int beats) {
  for (int beat = first; beat < first + beats; beat++) put(beat, 496, seal_error(beat));
  require(mw_write_memory(board, first, beats, image[first]) == MW_OKAY, "writing memory");
}

static void fetch(int first, int beats) {
  require(mw_read_memory(board, first, beats, image[first]) == MW_OKAY, "reading memory");
}

/* ---- Registers and rings ---- */

static uint32_t read_register(uint32_t offset) {
  uint32_t value;
  require(mw_read_register(board, offset, &value) == MW_OKAY, "reading a register");
  return value;
}

static void write_register(uint32_t offset, uint32_t value) {
  require(mw_write_register(board, offset, value, 0xf) == MW_OKAY, "writing a register");
}

static void start_device(void) {
  require(read_register(IDENTITY) == 0x4d5a5752, "the device's identity");
  require(read_register(LAYOUT_VERSION) == 3, "layout version 3");
  write_register(RESET, 1);
  /* Until `ready` and `memoryReady`. */
  while (read_register(RESET) != 0 || (read_register(STATUS) & 9) != 9) {
    require(mw_run(board, 256, false) >= 0 && mw_cycle(board) < 1e7, "the end of the reset");
  }
  /* What an earlier run has left in the rings would have good seals. */
  require(mw_write_memory(board, DESCRIPTOR, 2, image[DESCRIPTOR]) == MW_OKAY, "zeroing the rings");
  write_register(DESCRIPTOR_RING, DESCRIPTOR);
  write_register(COMPLETION_RING, COMPLETION);
  write_register(RING_BITS, 0);
}

/* Completes the descriptor, whose other fields are set, and runs its job of two pins. */
static void run_job(const char* name) {
  put(DESCRIPTOR, 0, submitted);
  put(DESCRIPTOR, 160, RESULTS);
  put(DESCRIPTOR, 192, RESULT_BEATS);
  put(DESCRIPTOR, 256, 2);
  put(DESCRIPTOR, 288, CYCLE_LIMIT);
  send(DESCRIPTOR, 1);
  memset(image[DESCRIPTOR], 0, MW_BEAT_BYTES);
  write_register(SUBMITTED, ++submitted);

  require(mw_run(board, 2 * CYCLE_LIMIT, true) >= 0, "the RTL's assertions");
  require(read_register(COMPLETED) == submitted, "a completion");
  fetch(COMPLETION, 1);
  write_register(ACKNOWLEDGED, submitted);
  require(seal_error(COMPLETION) == 0, "the completion's seal");
  require(get(COMPLETION, 0, 32) == submitted - 1, "the completion's serial");
  require(get(COMPLETION, 32, 8) == 0, "the status `routed`");

  const int words = get(COMPLETION, 160, 32);
  require(words <= 16 * RESULT_BEATS, "paths that fit their buffer");
  fetch(RESULTS, (words + 15) / 16);
  printf("%s: cost %" PRIu64 ", path", name, get(COMPLETION, 64, 48));
  uint32_t digest = 0;
  for (int at = 0; at < words; at++) {
    const uint32_t word = get(RESULTS + at / 16, 32 * (at % 16), 32);
    digest = (digest << 1 | digest >> 31) ^ word;
    printf(" %" PRIu32, word & 0x7fffffff);
  }
  printf("\n");
  require(digest == get(COMPLETION, 192, 32), "the paths' digest");
}

/* ---- A region job: one level of 4 tracks by 8 stops, with a blocked step on track 0 ---- */

static void put_quad(int beat, int first_line, int lines) {
  for (int item = 0; item < 6; item++) {
    const int line = first_line + item - 1;
    put(beat, 26 * item, PITCH * (line < 0 ? 0 : line < lines ? line : lines - 1));
  }
  /* No line has one below it or above it. */
  for (int item = 0; item < 8; item++) put(beat, 156 + 16 * item, 0xffff);
}

static void send_grid(void) {
  put(TILES, 8 * 3 + 7, 1); /* The step from stop 3 of track 0 is blocked. */
  send(TILES, 2);
  put_quad(QUADS, 0, 4);
  put_quad(QUADS + 1, 0, 8);
  put_quad(QUADS + 2, 4, 8);
  send(QUADS, 4); /* The fourth completes a pair. */
}

/* A pin on track 0, with one access. Returns the entry after it. */
static int put_pin(int entry, int stop, int sources) {
  put_entry(TABLE, entry, 0, PITCH * stop);
  put_entry(TABLE, entry, 26, PITCH * stop);
  put_entry(TABLE, entry, 180, 1);
  put_entry(TABLE, entry, 198, sources);
  put_entry(TABLE, entry + 4, 24, stop % 4 | stop / 4 << 4);
  return entry + 5 + sources; /* The only source is pin 0, an entry of zeros. */
}

static void route_region(void) {
  const int level = 3, band = 7, box = 8;
  put_entry(TABLE, 0, 102, 2); /* One band and one box. A `blocked` of 0 closes such edges. */
  put_entry(TABLE, level, 22, 4);   /* step */
  put_entry(TABLE, level, 30, 12);  /* jog */
  put_entry(TABLE, level, 54, 1);   /* horizontal */
  put_entry(TABLE, level, 139, 1);  /* stopQuads */
  put_entry(TABLE, level, 158, 2);  /* columns */
  put_entry(TABLE, level, 180, 11); /* bandShift */
  put_entry(TABLE, level, 198, 1);  /* bands */
  put_entry(TABLE, band, 0, 1);     /* first */
  put_entry(TABLE, band, 18, 1);    /* count */
  put_entry(TABLE, box, 16, 7);     /* lastStop */
  put_entry(TABLE, box, 45, 3);     /* lastTrack */
  put_entry(TABLE, box, 58, 1);     /* isGuide */
  const int entries = put_pin(put_pin(box + 1, 2, 0), 5, 1);
  send(TABLE, TABLE_BEATS);

  put(DESCRIPTOR, 32, TABLE);
  put(DESCRIPTOR, 96, QUADS);
  put(DESCRIPTOR, 128, TILES);
  put(DESCRIPTOR, 320, entries);
  put(DESCRIPTOR, 352, 1); /* gridSerial */
  run_job("region");
}

/* ---- An explicit job: three vertices in a row, with a pin at each end ---- */

static void put_link(int vertex, int slot, int neighbour, int weight) {
  put(RECORDS + vertex, 32 * slot, weight | 1u << 30);
  put(RECORDS + vertex, 192 + 32 * slot, neighbour);
  put(RECORDS + vertex, 384 + 16 * slot, PITCH);
}

static void route_explicit(void) {
  const int vertices = 3;
  for (int vertex = 0; vertex < vertices; vertex++) {
    if (vertex > 0) put_link(vertex, 0, vertex - 1, 7);
    if (vertex < vertices - 1) put_link(vertex, 1, vertex + 1, 7);
    put(RECORDS + vertex, 490, 1); /* lengthClass: entry 1 of the chip data, a length of 0 */
  }
  for (int pin = 0; pin < 2; pin++) {
    const int vertex = pin * (vertices - 1);
    put_entry(GRAPH_PINS, pin, 0, pin);
    put_entry(GRAPH_PINS, pin, 30, 1);
    put_entry(PIN_VERTICES, pin, 0, vertex);
    put(RECORDS + vertex, 480, pin);
    put(RECORDS + vertex, 494, 1); /* lenient */
  }
  /* Records are read in pairs, so an odd count is followed by one more sealed beat. */
  send(CHIP_DATA, RECORDS + vertices + vertices % 2 - CHIP_DATA);

  put(DESCRIPTOR, 32, CHIP_DATA);
  put(DESCRIPTOR, 64, GRAPH_PINS);
  put(DESCRIPTOR, 96, PIN_VERTICES);
  put(DESCRIPTOR, 128, RECORDS);
  put(DESCRIPTOR, 224, vertices);
  run_job("explicit");
}

int main(void) {
  const MwMemorySettings memory = MW_REFERENCE_MEMORY;
  board = mw_open(MEMORY_BEATS, 1, false, NULL);
  require(board != NULL, "opening the simulator");
  mw_configure(board, &memory);
  mw_reset(board);
  start_device();
  const uint32_t forms = read_register(FORMS);
  if (forms & 2) {
    send_grid();
    route_region();
  }
  if (forms & 1) route_explicit();
  mw_close(board, NULL);
  return 0;
}
