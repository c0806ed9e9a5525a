// The top level for a board: the accelerator, and the host's inbound port taking turns with it on
// the memory port. All ports belong to clk_i, and every output comes straight from a register.
// docs/hardware/boards.md says how to connect them.
module mw_shell
  import mw_shell_pkg::*;
#(
  parameter int Pes         = 4,
  parameter int QueueLevels = 15,
  parameter int CacheBits   = 13,
  parameter int Stages      = 0
) (
  input  logic         clk_i,
  // These two may come from any clock. The reset must last 8 cycles, and reset the memory's
  // port too. No burst starts until the memory is ready, but the registers answer.
  input  logic         rst_ni,
  input  logic         memory_ready_i,
  output logic         irq_o,

  // Registers: AXI4-Lite.
  input  logic         s_awvalid_i,
  output logic         s_awready_o,
  input  logic [11:0]  s_awaddr_i,
  input  logic         s_wvalid_i,
  output logic         s_wready_o,
  input  logic [31:0]  s_wdata_i,
  input  logic [3:0]   s_wstrb_i,
  output logic         s_bvalid_o,
  input  logic         s_bready_i,
  output logic [1:0]   s_bresp_o,
  input  logic         s_arvalid_i,
  output logic         s_arready_o,
  input  logic [11:0]  s_araddr_i,
  output logic         s_rvalid_o,
  input  logic         s_rready_i,
  output logic [31:0]  s_rdata_o,
  output logic [1:0]   s_rresp_o,

  // The host's way into memory: AXI4.
  input  logic         h_awvalid_i,
  output logic         h_awready_o,
  input  logic [6:0]   h_awid_i,
  input  logic [63:0]  h_awaddr_i,
  input  logic [7:0]   h_awlen_i,
  input  logic [2:0]   h_awsize_i,
  input  logic [1:0]   h_awburst_i,
  input  logic         h_wvalid_i,
  output logic         h_wready_o,
  input  logic [511:0] h_wdata_i,
  input  logic [63:0]  h_wstrb_i,
  input  logic         h_wlast_i,
  output logic         h_bvalid_o,
  input  logic         h_bready_i,
  output logic [6:0]   h_bid_o,
  output logic [1:0]   h_bresp_o,
  input  logic         h_arvalid_i,
  output logic         h_arready_o,
  input  logic [6:0]   h_arid_i,
  input  logic [63:0]  h_araddr_i,
  input  logic [7:0]   h_arlen_i,
  input  logic [2:0]   h_arsize_i,
  input  logic [1:0]   h_arburst_i,
  output logic         h_rvalid_o,
  input  logic         h_rready_i,
  output logic [6:0]   h_rid_o,
  output logic [511:0] h_rdata_o,
  output logic [1:0]   h_rresp_o,
  output logic         h_rlast_o,

  // Memory: AXI4.
  output logic         m_awvalid_o,
  input  logic         m_awready_i,
  output logic [7:0]   m_awid_o,
  output logic [63:0]  m_awaddr_o,
  output logic [7:0]   m_awlen_o,
  output logic [2:0]   m_awsize_o,
  output logic [1:0]   m_awburst_o,
  output logic         m_wvalid_o,
  input  logic         m_wready_i,
  output logic [511:0] m_wdata_o,
  output logic [63:0]  m_wstrb_o,
  output logic         m_wlast_o,
  input  logic         m_bvalid_i,
  output logic         m_bready_o,
  input  logic [7:0]   m_bid_i,
  input  logic [1:0]   m_bresp_i,
  output logic         m_arvalid_o,
  input  logic         m_arready_i,
  output logic [7:0]   m_arid_o,
  output logic [63:0]  m_araddr_o,
  output logic [7:0]   m_arlen_o,
  output logic [2:0]   m_arsize_o,
  output logic [1:0]   m_arburst_o,
  input  logic         m_rvalid_i,
  output logic         m_rready_o,
  input  logic [7:0]   m_rid_i,
  input  logic [511:0] m_rdata_i,
  input  logic [1:0]   m_rresp_i,
  input  logic         m_rlast_i
);

  // ---- Reset ----

  (* ASYNC_REG = "TRUE" *) logic [1:0] reset_sync_q, ready_sync_q;
  logic rst_n, memory_ready;

  always_ff @(posedge clk_i) begin
    reset_sync_q <= {reset_sync_q[0], rst_ni};
    ready_sync_q <= {ready_sync_q[0], memory_ready_i};
    // One more stage, which the tools are free to copy for its fan-out.
    rst_n        <= reset_sync_q[1];
    memory_ready <= ready_sync_q[1];
  end

  // ---- The ports, each behind a register slice ----

  lite_master_t registers_request;
  lite_slave_t  registers_reply;
  axi_master_t  core_request, host_request, memory_request;
  axi_slave_t   core_reply, host_reply, memory_reply;
  logic         unused_bid, unused_rid;

  mw_axi_slice #(lite_master_t, lite_slave_t) u_register_port (
    .clk_i,
    .rst_ni  (rst_n),
    .master_i({s_awvalid_i, s_awaddr_i, s_wvalid_i, s_wdata_i, s_wstrb_i, s_bready_i,
               s_arvalid_i, s_araddr_i, s_rready_i}),
    .slave_o ({s_awready_o, s_wready_o, s_bvalid_o, s_bresp_o,
               s_arready_o, s_rvalid_o, s_rdata_o, s_rresp_o}),
    .master_o(registers_request),
    .slave_i (registers_reply)
  );

  mw_axi_slice #(axi_master_t, axi_slave_t) u_host_port (
    .clk_i,
    .rst_ni  (rst_n),
    .master_i({h_awvalid_i, 1'b0, h_awid_i, h_awaddr_i, h_awlen_i, h_awsize_i, h_awburst_i,
               h_wvalid_i, h_wdata_i, h_wstrb_i, h_wlast_i, h_bready_i,
               h_arvalid_i, 1'b0, h_arid_i, h_araddr_i, h_arlen_i, h_arsize_i, h_arburst_i,
               h_rready_i}),
    .slave_o ({h_awready_o, h_wready_o, h_bvalid_o, unused_bid, h_bid_o, h_bresp_o,
               h_arready_o, h_rvalid_o, unused_rid, h_rid_o, h_rdata_o, h_rresp_o, h_rlast_o}),
    .master_o(host_request),
    .slave_i (host_reply)
  );

  mw_axi_slice #(axi_master_t, axi_slave_t) u_memory_port (
    .clk_i,
    .rst_ni  (rst_n),
    .master_i(memory_request),
    .slave_o (memory_reply),
    .master_o({m_awvalid_o, m_awid_o, m_awaddr_o, m_awlen_o, m_awsize_o, m_awburst_o,
               m_wvalid_o, m_wdata_o, m_wstrb_o, m_wlast_o, m_bready_o,
               m_arvalid_o, m_arid_o, m_araddr_o, m_arlen_o, m_arsize_o, m_arburst_o,
               m_rready_o}),
    .slave_i ({m_awready_i, m_wready_i, m_bvalid_i, m_bid_i, m_bresp_i,
               m_arready_i, m_rvalid_i, m_rid_i, m_rdata_i, m_rresp_i, m_rlast_i})
  );

  // ---- Between them ----

  mw_memory_merge u_merge (
    .clk_i,
    .rst_ni        (rst_n),
    .memory_ready_i(memory_ready),
    .core_i        (core_request),
    .core_o        (core_reply),
    .host_i        (host_request),
    .host_o        (host_reply),
    .memory_o      (memory_request),
    .memory_i      (memory_reply)
  );

  mw_top #(.Pes(Pes), .QueueLevels(QueueLevels), .CacheBits(CacheBits), .Stages(Stages)) u_top (
    .clk_i,
    .rst_ni        (rst_n),
    .memory_ready_i(memory_ready),
    .irq_o,
    .s_awvalid_i   (registers_request.aw_valid),
    .s_awready_o   (registers_reply.aw_ready),
    .s_awaddr_i    (registers_request.aw),
    .s_wvalid_i    (registers_request.w_valid),
    .s_wready_o    (registers_reply.w_ready),
    .s_wdata_i     (registers_request.w.data),
    .s_wstrb_i     (registers_request.w.strb),
    .s_bvalid_o    (registers_reply.b_valid),
    .s_bready_i    (registers_request.b_ready),
    .s_bresp_o     (registers_reply.b),
    .s_arvalid_i   (registers_request.ar_valid),
    .s_arready_o   (registers_reply.ar_ready),
    .s_araddr_i    (registers_request.ar),
    .s_rvalid_o    (registers_reply.r_valid),
    .s_rready_i    (registers_request.r_ready),
    .s_rdata_o     (registers_reply.r.data),
    .s_rresp_o     (registers_reply.r.resp),
    .m_awvalid_o   (core_request.aw_valid),
    .m_awready_i   (core_reply.aw_ready),
    .m_awid_o      (core_request.aw.id[6:0]),
    .m_awaddr_o    (core_request.aw.addr),
    .m_awlen_o     (core_request.aw.len),
    .m_awsize_o    (core_request.aw.size),
    .m_awburst_o   (core_request.aw.burst),
    .m_wvalid_o    (core_request.w_valid),
    .m_wready_i    (core_reply.w_ready),
    .m_wdata_o     (core_request.w.data),
    .m_wstrb_o     (core_request.w.strb),
    .m_wlast_o     (core_request.w.last),
    .m_bvalid_i    (core_reply.b_valid),
    .m_bready_o    (core_request.b_ready),
    .m_bid_i       (core_reply.b.id[6:0]),
    .m_bresp_i     (core_reply.b.resp),
    .m_arvalid_o   (core_request.ar_valid),
    .m_arready_i   (core_reply.ar_ready),
    .m_arid_o      (core_request.ar.id[6:0]),
    .m_araddr_o    (core_request.ar.addr),
    .m_arlen_o     (core_request.ar.len),
    .m_arsize_o    (core_request.ar.size),
    .m_arburst_o   (core_request.ar.burst),
    .m_rvalid_i    (core_reply.r_valid),
    .m_rready_o    (core_request.r_ready),
    .m_rid_i       (core_reply.r.id[6:0]),
    .m_rdata_i     (core_reply.r.data),
    .m_rresp_i     (core_reply.r.resp),
    .m_rlast_i     (core_reply.r.last)
  );

  assign core_request.aw.id[7] = 1'b0;
  assign core_request.ar.id[7] = 1'b0;

  logic unused_sources;
  assign unused_sources = ^{core_reply.b.id[7], core_reply.r.id[7]};

endmodule
