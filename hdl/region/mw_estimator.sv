// The estimate of docs/hardware/regions.md. It takes two steps of enable_i: to the distances from
// the pin's box, and to the two terms.
module mw_estimator
  import mw_layout_pkg::*;
  import mw_region_pkg::*;
(
  input  logic         clk_i,

  input  level_write_t levels_i,
  input  region_pin_t  pin_i,

  input  logic         enable_i,
  input  level_t       level_i,
  input  coordinate_t  x_i,
  input  coordinate_t  y_i,
  output score_t       estimate_o
);

  localparam int Sign = $bits(coordinate_t);

  region_level_t level;
  coordinate_t   distances_q[2], vias_q, across;
  score_t        wires[2];
  logic          horizontal_q, on_pin_level_q;

  mw_level_table u_levels (.clk_i, .write_i(levels_i), .index_i(level_i), .level_o(level));

  for (genvar a = 0; a < 2; a++) begin : gen_axis
    logic [Sign:0] short, past;

    assign short    = a == 0 ? {1'b0, pin_i.x0} - {1'b0, x_i} : {1'b0, pin_i.y0} - {1'b0, y_i};
    assign past     = a == 0 ? {1'b0, x_i} - {1'b0, pin_i.x1} : {1'b0, y_i} - {1'b0, pin_i.y1};
    assign wires[a] = score_t'(distances_q[a]) * score_t'(LeastWireCost) +
                      (score_t'(distances_q[a]) >> WireBiasShift);

    always_ff @(posedge clk_i) begin
      if (enable_i) distances_q[a] <= !short[Sign] ? short[Sign-1:0] : !past[Sign] ? past[Sign-1:0] : '0;
    end
  end

  // On a level of the pin, vias_q is the most that a turn can cost. On any other, the vias to the pin.
  always_ff @(posedge clk_i) begin
    if (enable_i) begin
      horizontal_q   <= level.horizontal;
      on_pin_level_q <= pin_i.lowest <= level_i && level_i <= pin_i.highest;
      if (level_i < pin_i.lowest) vias_q <= pin_i.lowest_height - level.height;
      else if (level_i > pin_i.highest) vias_q <= level.height - pin_i.highest_height;
      else vias_q <= coordinate_t'(level.via);
    end
  end

  score_t      wires_q;
  coordinate_t climb_or_turn_q;

  assign across     = distances_q[horizontal_q];
  assign estimate_o = wires_q + score_t'(climb_or_turn_q);

  always_ff @(posedge clk_i) begin
    if (enable_i) begin
      wires_q         <= wires[0] + wires[1];
      climb_or_turn_q <= on_pin_level_q && across <= vias_q >> JogSurchargeShift
                         ? across << JogSurchargeShift : vias_q;
    end
  end

  logic unused_fields;
  assign unused_fields = ^{pin_i, level};

endmodule
