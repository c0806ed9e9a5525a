/* The C interface of a simulator that `mazewire build-sim` has built. docs/hardware/driver.md
 * explains it. */
#ifndef MAZEWIRE_SIM_H
#define MAZEWIRE_SIM_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define MW_BEAT_BYTES 64

/* How a call ends. The positive ones are AXI's responses. */
enum {
  MW_OKAY = 0,
  MW_SLAVE_ERROR = 2,
  MW_DECODE_ERROR = 3,
  MW_NO_ANSWER = -1,
  MW_ASSERTION_FAILED = -2
};

/* The RTL with its clock and its memory. One thread at a time may use it. */
typedef struct MwBoard MwBoard;

/* With no banks, the memory has no rows and no refresh. */
typedef struct {
  uint32_t banks;
  uint32_t row_beats;
  uint32_t activate_cycles;
  uint32_t precharge_cycles;
  uint32_t row_cycles;
  uint32_t turnaround_cycles;
  uint32_t refresh_cycles;
  uint32_t refresh_interval_cycles;
} MwDramTiming;

/* The fields of "Memory" in docs/hardware/simulator.md. Chances are per million. */
typedef struct {
  uint32_t latency_cycles;
  uint32_t min_burst_cycles;
  uint32_t max_outstanding;
  uint32_t jitter_cycles;
  uint32_t stall_chance;
  uint32_t reorder_chance;
  uint32_t read_error_chance;
  uint32_t write_error_chance;
  uint32_t error_response;
  uint32_t error_first_beat;
  uint32_t error_last_beat;
  uint32_t calibration_cycles;
  MwDramTiming dram;
} MwMemorySettings;

#define MW_REFERENCE_MEMORY \
  { 40, 2, 64, 0, 0, 0, 0, 0, MW_SLAVE_ERROR, 0, UINT32_MAX, 0, { 0, 0, 0, 0, 0, 0, 0, 0 } }

/* Null if the host has too little memory. Configure and reset the board before anything else. */
MwBoard* mw_open(uint32_t memory_beats, uint32_t seed, bool random_initial, const char* trace_path);
void mw_close(MwBoard* board, const char* coverage_path);

/* Holds for the bursts that are still to come. */
void mw_configure(MwBoard* board, const MwMemorySettings* settings);
/* Pulls the reset pin. Memory keeps its contents. */
void mw_reset(MwBoard* board);

/* Returns the number of cycles run, or MW_ASSERTION_FAILED. */
int32_t mw_run(MwBoard* board, int32_t cycles, bool until_interrupt);
/* Since power-up. */
double mw_cycle(const MwBoard* board);

/* `offset` is in bytes. `strobes` has a bit for each byte, and the device wants all four. */
int32_t mw_read_register(MwBoard* board, uint32_t offset, uint32_t* value);
int32_t mw_write_register(MwBoard* board, uint32_t offset, uint32_t value, uint32_t strobes);

int32_t mw_read_memory(MwBoard* board, uint32_t beat, uint32_t beats, uint8_t* target);
int32_t mw_write_memory(MwBoard* board, uint32_t beat, uint32_t beats, const uint8_t* source);
/* Reads past every port, in no simulated time. */
int32_t mw_peek(MwBoard* board, uint32_t beat, uint32_t beats, uint8_t* target);

/* After MW_ASSERTION_FAILED: the message, which lasts until the next call of this. The model may run again. */
const char* mw_take_failure(MwBoard* board);

#ifdef __cplusplus
}
#endif

#endif
