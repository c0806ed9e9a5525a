// The coordinates and the crossings of the tracks, or of the stops. They never change, so this
// direct-mapped cache keeps them from job to job. A miss fetches two quads, and then reads again.
module mw_quad_cache
  import mw_layout_pkg::*;
  import mw_region_pkg::*;
(
  input  logic         clk_i,
  input  logic         rst_ni,

  input  wipe_t        wipe_i,

  // The answer is for the last read. A miss is fetched only while it is wanted.
  input  logic         read_i,
  input  quad_number_t number_i,
  input  logic [1:0]   line_i,
  input  logic         wanted_i,
  output logic         hit_o,
  output axis_t        axis_o,

  output logic         request_valid_o,
  input  logic         request_ready_i,
  output quad_number_t request_number_o,
  input  logic         fill_i,
  input  logic         fill_last_i,
  input  quad_t        fill_quad_i
);

  typedef struct packed {
    logic                                   valid;
    logic [$bits(quad_number_t)-1:QuadBits] tag;
    quad_t                                  quad;
  } cached_t;

  typedef enum logic [1:0] {
    Ready,
    Request,
    Fill,
    Reread
  } state_e;

  state_e       state_q;
  quad_number_t number_q, filled;
  logic [1:0]   line_q;
  cached_t      cached;

  assign hit_o  = state_q == Ready && cached.valid &&
                  cached.tag == number_q[$bits(number_q)-1:QuadBits];
  assign axis_o = '{
    previous: cached.quad.at[int'(line_q)],
    at:       cached.quad.at[int'(line_q)+1],
    next:     cached.quad.at[int'(line_q)+2],
    below:    cached.quad.below[line_q],
    above:    cached.quad.above[line_q]
  };

  assign request_valid_o = state_q == Request && wanted_i;
  assign filled          = request_number_o | quad_number_t'(fill_last_i);

  always_ff @(posedge clk_i) begin
    if (read_i) begin
      number_q <= number_i;
      line_q   <= line_i;
    end
    if (state_q == Ready) request_number_o <= number_q & ~quad_number_t'(1);
    unique case (state_q)
      Ready:   if (wanted_i && !hit_o) state_q <= Request;
      Request: state_q <= !wanted_i ? Ready : request_ready_i ? Fill : Request;
      Fill:    if (fill_i && fill_last_i) state_q <= Reread;
      Reread:  if (!read_i) state_q <= Ready;
    endcase
    if (!rst_ni) state_q <= Ready;
  end

  mw_ram #(.Width($bits(cached_t)), .AddrBits(QuadBits), .IgnoresCollisions(1'b1)) u_quads (
    .clk_i,
    .write_i     (fill_i || wipe_i.valid),
    .write_addr_i(wipe_i.valid ? wipe_i.address : filled[QuadBits-1:0]),
    .write_data_i({!wipe_i.valid, filled[$bits(filled)-1:QuadBits], fill_quad_i}),
    .read_i      (read_i || state_q == Reread),
    .read_addr_i (state_q == Reread ? number_q[QuadBits-1:0] : number_i[QuadBits-1:0]),
    .read_data_o (cached)
  );

`ifndef SYNTHESIS
  OnlyRequestedQuadsArrive: assert property (
    @(posedge clk_i) disable iff (!rst_ni) fill_i |-> state_q == Fill);
`endif

endmodule
