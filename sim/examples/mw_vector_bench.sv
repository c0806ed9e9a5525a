// Runs the vectors of `mazewire kernel --vectors` on mw_top, with no C++.
// docs/hardware/recordings.md has the commands.
module mw_vector_bench #(
  parameter int Pes         = 1,
  parameter int QueueLevels = 15,
  parameter int CacheBits   = 13,
  parameter int MemoryBits  = 20   // The memory has 2 to this power beats.
);

  // From docs/hardware/layout.md.
  localparam logic [11:0] Status = 12'h00c, CompletionRing = 12'h01c, DescriptorRing = 12'h018;
  localparam logic [11:0] RingBits = 12'h020, Submitted = 12'h024, Acknowledged = 12'h02c;
  localparam int Routed = 0, QueueOverflow = 2, ResultOverflow = 3;
  localparam int PatienceCycles = 100_000_000;

  logic clk = 1'b0, rst_n = 1'b0, irq;
  always #4 clk = !clk;

  // ---- The memory: one burst at a time each way. The design is always ready for its answers. ----

  logic [511:0] memory[2**MemoryBits];
  logic [511:0] wdata;
  logic [63:0]  awaddr, araddr, wstrb;
  logic [7:0]   arlen, beats_left;
  logic [6:0]   awid, arid, bid, rid;
  logic         awvalid, wvalid, arvalid, bvalid = 1'b0, rvalid = 1'b0;
  logic [MemoryBits-1:0] read_beat;

  // The design's writes are single beats.
  wire writes = awvalid && wvalid;

  always @(posedge clk) begin
    bvalid <= rst_n && writes;
    bid    <= awid;
    if (rst_n && writes) begin
      for (int b = 0; b < 64; b++) if (wstrb[b]) memory[awaddr[6+:MemoryBits]][8*b+:8] = wdata[8*b+:8];
    end
    if (rvalid) begin
      rvalid     <= beats_left != 0;
      read_beat  <= read_beat + 1'b1;
      beats_left <= beats_left - 1'b1;
    end else begin
      rvalid     <= rst_n && arvalid;
      rid        <= arid;
      read_beat  <= araddr[6+:MemoryBits];
      beats_left <= arlen;
    end
  end

  logic [511:0] rdata;
  always @(negedge clk) rdata <= memory[read_beat];

  // ---- The registers. Signals change and are looked at between rising edges. ----

  logic [11:0] address;
  logic [31:0] written, read;
  logic        write_valid = 1'b0, write_ready, write_done, read_valid = 1'b0, read_ready, read_done;

  task automatic write_register(input logic [11:0] offset, input logic [31:0] value);
    @(negedge clk) {address, written, write_valid} = {offset, value, 1'b1};
    #1 while (!write_ready) @(negedge clk);
    @(negedge clk) write_valid = 1'b0;
    while (!write_done) @(negedge clk);
  endtask

  task automatic read_register(input logic [11:0] offset);
    @(negedge clk) {address, read_valid} = {offset, 1'b1};
    #1 while (!read_ready) @(negedge clk);
    @(negedge clk) read_valid = 1'b0;
    while (!read_done) @(negedge clk);
  endtask

  mw_top #(.Pes(Pes), .QueueLevels(QueueLevels), .CacheBits(CacheBits)) u_top (
    .clk_i(clk), .rst_ni(rst_n), .memory_ready_i(1'b1), .irq_o(irq),

    .s_awvalid_i(write_valid), .s_awready_o(write_ready), .s_awaddr_i(address),
    .s_wvalid_i(write_valid), .s_wready_o(), .s_wdata_i(written), .s_wstrb_i(4'hf),
    .s_bvalid_o(write_done), .s_bready_i(1'b1), .s_bresp_o(),
    .s_arvalid_i(read_valid), .s_arready_o(read_ready), .s_araddr_i(address),
    .s_rvalid_o(read_done), .s_rready_i(1'b1), .s_rdata_o(read), .s_rresp_o(),

    .m_awvalid_o(awvalid), .m_awready_i(writes), .m_awid_o(awid), .m_awaddr_o(awaddr),
    .m_awlen_o(), .m_awsize_o(), .m_awburst_o(),
    .m_wvalid_o(wvalid), .m_wready_i(writes), .m_wdata_o(wdata), .m_wstrb_o(wstrb), .m_wlast_o(),
    .m_bvalid_i(bvalid), .m_bready_o(), .m_bid_i(bid), .m_bresp_i(2'b00),
    .m_arvalid_o(arvalid), .m_arready_i(!rvalid), .m_arid_o(arid), .m_araddr_o(araddr),
    .m_arlen_o(arlen), .m_arsize_o(), .m_arburst_o(),
    .m_rvalid_i(rvalid), .m_rready_o(), .m_rid_i(rid), .m_rdata_i(rdata), .m_rresp_i(2'b00),
    .m_rlast_i(beats_left == 0)
  );

  // ---- The jobs ----

  string folder;
  int    file, jobs, matched = 0, given_up = 0;

  function automatic void open_file(input string name);
    file = $fopen({folder, "/", name}, "r");
    if (file == 0) $fatal(1, "cannot open %s/%s", folder, name);
  endfunction

  function automatic logic [31:0] next_word();
    logic [31:0] word;
    if ($fscanf(file, "%h", word) != 1) $fatal(1, "a file of %s ends early", folder);
    return word;
  endfunction

  function automatic void compare(input int job, input string what, input logic [31:0] found);
    logic [31:0] expected = next_word();
    if (found !== expected) $fatal(1, "job %0d: %s is %0d, expected %0d", job, what, found, expected);
  endfunction

  function automatic void check(input int job, input logic [511:0] completion);
    int status = int'(completion[39:32]);
    int buffer;
    // A PE may run out of room, and the host would then take the job.
    if (status == QueueOverflow || status == ResultOverflow) begin
      given_up++;
      return;
    end
    open_file($sformatf("%0d.expected.hex", job));
    compare(job, "the status", status);
    if (status == Routed) begin
      compare(job, "the cost's high word", 32'(completion[111:96]));
      compare(job, "the cost", completion[95:64]);
      compare(job, "the count of expansions", completion[159:128]);
      buffer = next_word();
      compare(job, "the count of path words", completion[191:160]);
      for (int w = 0; w < completion[191:160]; w++) begin
        compare(job, "a path word", memory[buffer+w/16][32*(w%16)+:32]);
      end
    end
    $fclose(file);
    matched++;
  endfunction

  initial begin
    if (!$value$plusargs("vectors=%s", folder)) $fatal(1, "give +vectors=FOLDER");
    open_file("count.hex");
    jobs = next_word();
    if (next_word() > 2 ** MemoryBits) $fatal(1, "these vectors need more MemoryBits");
    $fclose(file);

    repeat (50) @(negedge clk);
    rst_n = 1'b1;
    do read_register(Status); while (!read[0]);
    write_register(DescriptorRing, 0);
    write_register(CompletionRing, 1);
    write_register(RingBits, 0);

    for (int job = 0; job < jobs; job++) begin
      $readmemh($sformatf("%s/%0d.memory.hex", folder, job), memory);
      write_register(Submitted, job + 1);
      for (int waited = 0; !irq; waited++) begin
        if (waited == PatienceCycles) $fatal(1, "job %0d did not end", job);
        @(negedge clk);
      end
      check(job, memory[1]);
      write_register(Acknowledged, job + 1);
      @(negedge clk);
    end
    $display("%0d of %0d jobs match, and the PE gave up %0d", matched, jobs, given_up);
    if (matched == 0) $fatal(1, "no job was checked");
    $finish;
  end

endmodule
