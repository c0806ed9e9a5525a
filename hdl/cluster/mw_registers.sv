// The AXI4-Lite register port; docs/hardware/layout.md has the map. It also runs the soft reset,
// which holds the core in reset until every burst that the core started has ended.
module mw_registers
  import mw_layout_pkg::*;
  import mw_pkg::*;
#(
  parameter capability_t Capability = '0
) (
  input  logic        clk_i,
  input  logic        rst_ni,

  input  logic        s_awvalid_i,
  output logic        s_awready_o,
  input  logic [11:0] s_awaddr_i,
  input  logic        s_wvalid_i,
  output logic        s_wready_o,
  input  logic [31:0] s_wdata_i,
  input  logic [3:0]  s_wstrb_i,
  output logic        s_bvalid_o,
  input  logic        s_bready_i,
  output logic [1:0]  s_bresp_o,
  input  logic        s_arvalid_i,
  output logic        s_arready_o,
  input  logic [11:0] s_araddr_i,
  output logic        s_rvalid_o,
  input  logic        s_rready_i,
  output logic [31:0] s_rdata_o,
  output logic [1:0]  s_rresp_o,

  output logic        core_rst_no,
  input  logic        bus_quiet_i,
  input  logic        pes_idle_i,
  input  logic        memory_ready_i,

  output prefetch_e   prefetch_o,
  output address_t    descriptor_ring_o,
  output address_t    completion_ring_o,
  output logic [15:0] ring_mask_o,
  output logic [31:0] submitted_o,
  input  logic [31:0] completed_i,
  input  logic        ring_fault_i,
  input  counter_t    counters_i[Counters],
  output logic        busy_o,
  output logic        irq_o
);

  localparam logic [1:0] Okay = 2'b00, SlaveError = 2'b10;

  logic [31:0]    acknowledged_q, scratch_q, latched_high_q;
  logic [3:0]     ring_bits_q;
  logic           ready_q, writing_q;
  device_status_t status;

  assign busy_o      = submitted_o != completed_i;
  assign status      = '{ready: ready_q, busy: busy_o, ring_fault: ring_fault_i,
                         memory_ready: memory_ready_i, default: '0};
  assign s_awready_o = writing_q;
  assign s_wready_o  = writing_q;
  assign s_arready_o = !s_rvalid_o;

  always_ff @(posedge clk_i) begin
    irq_o       <= completed_i != acknowledged_q || ring_fault_i;
    ring_mask_o <= ~(16'hffff << ring_bits_q);
    if (core_rst_no) begin
      if (pes_idle_i) ready_q <= 1'b1;
    end else begin
      core_rst_no    <= bus_quiet_i;
      submitted_o    <= '0;
      acknowledged_q <= '0;
    end

    writing_q <= s_awvalid_i && s_wvalid_i && !writing_q && !s_bvalid_o;
    if (s_bready_i) s_bvalid_o <= 1'b0;
    if (writing_q) begin
      s_bvalid_o <= 1'b1;
      s_bresp_o  <= s_wstrb_i == '1 ? Okay : SlaveError;
      if (s_wstrb_i == '1) begin
        case (s_awaddr_i)
          RegReset: begin
            if (s_wdata_i[0]) begin
              core_rst_no <= 1'b0;
              ready_q     <= 1'b0;
            end
          end
          RegPrefetch: begin
            if (s_wdata_i > 32'(PrefetchAhead)) s_bresp_o <= SlaveError;
            else prefetch_o <= prefetch_e'(s_wdata_i[1:0]);
          end
          RegDescriptorRing: descriptor_ring_o <= s_wdata_i;
          RegCompletionRing: completion_ring_o <= s_wdata_i;
          RegRingBits:       ring_bits_q <= s_wdata_i[3:0];
          RegSubmitted:      if (core_rst_no) submitted_o <= s_wdata_i;
          RegAcknowledged:   acknowledged_q <= s_wdata_i;
          RegScratch:        scratch_q <= s_wdata_i;
          default:           s_bresp_o <= SlaveError;
        endcase
      end
    end

    if (!rst_ni) begin
      core_rst_no       <= 1'b0;
      ready_q           <= 1'b0;
      irq_o             <= 1'b0;
      writing_q         <= 1'b0;
      s_bvalid_o        <= 1'b0;
      prefetch_o        <= PrefetchAhead;
      descriptor_ring_o <= '0;
      completion_ring_o <= '0;
      ring_bits_q       <= '0;
      submitted_o       <= '0;
      scratch_q         <= '0;
    end
  end

  task automatic read_counter(logic [11:0] offset);
    counter_t counter = counters_i[counter_e'(offset >> 3)];
    if (offset >= 12'(8 * Counters) || offset[1:0] != '0) begin
      s_rresp_o <= SlaveError;
    end else if (offset[2]) begin
      s_rdata_o <= latched_high_q;
    end else begin
      s_rdata_o      <= counter[31:0];
      latched_high_q <= 32'(counter[$bits(counter)-1:32]);
    end
  endtask

  always_ff @(posedge clk_i) begin
    if (s_rready_i) s_rvalid_o <= 1'b0;
    if (s_arvalid_i && s_arready_o) begin
      s_rvalid_o <= 1'b1;
      s_rresp_o  <= Okay;
      s_rdata_o  <= '0;
      case (s_araddr_i)
        RegIdentity:       s_rdata_o <= Identity;
        RegLayoutVersion:  s_rdata_o <= LayoutVersion;
        RegCapability:     s_rdata_o <= Capability;
        RegForms:          s_rdata_o <= Forms;
        RegStatus:         s_rdata_o <= status;
        RegReset:          ;
        RegPrefetch:       s_rdata_o <= 32'(prefetch_o);
        RegDescriptorRing: s_rdata_o <= descriptor_ring_o;
        RegCompletionRing: s_rdata_o <= completion_ring_o;
        RegRingBits:       s_rdata_o <= 32'(ring_bits_q);
        RegSubmitted:      s_rdata_o <= submitted_o;
        RegCompleted:      s_rdata_o <= completed_i;
        RegAcknowledged:   s_rdata_o <= acknowledged_q;
        RegScratch:        s_rdata_o <= scratch_q;
        default:           read_counter(s_araddr_i - CountersOffset);
      endcase
    end
    if (!rst_ni) begin
      s_rvalid_o     <= 1'b0;
      latched_high_q <= '0;
    end
  end

endmodule
