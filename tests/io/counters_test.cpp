#include "model/counters.h"

#include <fmt/format.h>

#include <string>

#include "cglad/verify.h"
#include "support/files.h"

namespace cglad::test {
namespace {

/// Two circuits join a and b, and one joins b and c.
class CounterFiles : public Files {
 protected:
  Network network = parseNetwork(R"({"links": [
    {"id": "one", "source": "a", "target": "b", "capacity": "10G", "bidirectional": true,
     "source_port": "Gi0/1", "target_port": "xe-0/0/0", "source_address": "192.0.2.1/31"},
    {"id": "two", "source": "a", "target": "b", "capacity": "10G", "bidirectional": true},
    {"id": "bc", "source": "b", "target": "c", "capacity": "10G", "bidirectional": true}], "commodities": []})");

  /// Such as `mon|tue: one@a 1 2, ingress@a 3 -`.
  std::string counters(const std::string& content, const InputOptions& options = {}) {
    warnings.clear();
    const Counters read =
        readCounters(file("in", content), network, options, [&](const std::string& one) { warnings.push_back(one); });
    std::string text;
    for (const std::string& period : read.periods) text += period + (&period == &read.periods.back() ? ": " : "|");
    for (const Counter& counter : read.all) {
      for (const LinkIndex l : counter.links) text += (l == counter.links.front() ? "" : "+") + network.links()[l].id;
      text +=
          fmt::format("{}@{}", counter.links.empty() ? toString(counter.kind) : "", network.nodes()[counter.node].id);
      for (const std::optional<double> load : counter.loads) text += load ? fmt::format(" {:g}", *load) : " -";
      if (&counter != &read.all.back()) text += ", ";
    }
    return text;
  }

  void expectRefused(const std::string& content, const std::string& pattern) {
    expectInputError([&] { counters(content); }, pattern);
  }
};

TEST_F(CounterFiles, NameALinkTwoNodesOrOne) {
  EXPECT_EQ(counters("link,source,target,load\none,,,1\nbc:rev,c,b,2\n,a,b,3\n,a,,4\n,,c,5\ntwo,b,,6\n"),
            "one@a 1, bc:rev@c 2, one+two@a 3, ingress@a 4, egress@c 5, two:rev@b 6");
  expectWarning("plain numbers to be in Mbit/s");
}

TEST_F(CounterFiles, HaveAnInAndAnOutForEachInterface) {
  const std::string wanted = "one@a 2000, one:rev@a 1000";
  for (const char* table : {
           "device,interface,in (bit/s),out (bit/s)\na,Gi0/1,1e9,2e9\n",
           "Host;ifName;Traffic in Mbps;Traffic out Mbps;In errors\nA;GigabitEthernet0/1;1000;2000;7\n",
           "hostname,ifName,ifInOctets_rate,ifOutOctets_rate\na,Gi0/1,125e6,250e6\n",
           "link,rx_bytes_per_sec,tx_bytes_per_sec\none,125e6,250e6\n",
           "link,Traffic In (volume),Traffic In (speed),Traffic Out (speed)\none,9 MB,1 Gbit/s,2 Gbit/s\n",
           "ip,rx,tx\n192.0.2.1,1 Gbit/s,250 MB/s\n",
           "link,in_bps,out_bps\none,1000000000,2000000000\n",
           "router,port,in,out\na,one,1000000000,2000000000\n",
           "node,interface,direction,value (Gbit/s)\na,Gi0/1,out,2\na,Gi0/1,in,1\n",
       }) {
    EXPECT_EQ(counters(table), wanted) << table;
  }
  EXPECT_EQ(counters("device,in,out\nc,1G,2G\n"), "egress@c 2000, ingress@c 1000");
  EXPECT_EQ(counters("link,Load in Gbit/s\none,2\n"), "one@a 2000");
  EXPECT_EQ(counters("link,up,down\none,2,1\n", {.columns = {{"out", "up"}, {"in", "down"}}}), "one@a 2, one:rev@a 1");
}

TEST_F(CounterFiles, AddUpInterfacesThatOnlyTheirNeighbourTells) {
  expectRefused("device,interface,neighbor,out\na,Gi0/1,b,1\na,e2,b,1\n", "in:3.*\"e2\" of \"a\" is on no link");
  network = parseNetwork("id,source,target,capacity\none,a,b,10\ntwo,a,b,10\n", kPairs);
  const std::string table = "time,device,interface,neighbor,out\n1,a,e1,b,1\n";
  EXPECT_EQ(counters(table + "1,a,e2,b,2\n2,a,e1,b,5\n2,a,one,b,7\n"), "1|2: one+two@a 3 -, one@a - 7");
  expectRefused(table, "in:2.*1 interface toward.*2 links");
  expectRefused(table + "1,a,e2,b,2\n1,a,Po1,b,3\n", "in:2.*3 interfaces toward.*2 links");
  expectRefused("source,target,load\na,b,4\na,b,4\n", "in:3.*another reading");
}

TEST_F(CounterFiles, StandInOrderOfTimeWithTheirGaps) {
  EXPECT_EQ(counters("time,link,load\n9:00,one,2\n8:00,one,1\n08:00:00,bc,3\n9:00,bc,NA\n10:00,bc,-\nTotal,one,3\n"),
            "8:00|9:00: one@a 1 2, bc@b 3 -");
  expectAmongWarnings("dropped 1 time with no reading");
}

TEST_F(CounterFiles, TurnRunningTotalsIntoRates) {
  EXPECT_EQ(counters("time,link,ifHCInOctets,ifHCOutOctets\n8:00,bc,0,9e17\n8:05,bc,375e6,900000000750000000\n"
                     "8:15,bc,1125e6,5\n8:20,bc,1125e6,375000005\n"),
            "8:00|8:05|8:15: bc@b 20 - 10, bc:rev@b 10 10 0");
  expectAmongWarnings("running total of octets");
  expectAmongWarnings("1 reading after which a running total falls");
  expectRefused("link,in octets\nbc,5\n", "\"in octets\" counts octets.*two times");
  expectRefused("time,link,bytes\n8:00,bc,50e9\n8:05,bc,51e9\n8:10,bc,52e9\n8:15,bc,51e9\n",
                "\"bytes\" counts octets.*keep rising");
  expectRefused("time,link,ifOutOctets\n8:00,bc,1e9\n8:05,bc,2e9\n", "32 bits");
  EXPECT_EQ(counters("time,link,octets\n8:00,bc,75e9\n8:05,bc,0\n8:10,bc,150e9\n8:15,bc,225e9\n"), "8:10: bc@b 2000");
  expectRefused("time,link,octets\nmon,bc,5\ntue,bc,8\n", "how many seconds");
  expectRefused("time,link,in\n8:00,bc,1e9\n8:05,bc,2e9\n8:10,bc,3e9\n", "running total");
}

TEST_F(CounterFiles, AreRefusedWithTheLineAndTheCause) {
  expectRefused("link,load\none,1\ntow,2\n", "in:3.*\"tow\" is not a link");
  expectRefused("source,target,load\na,c,1\n", "in:2.*no link from \"a\" to \"c\"");
  expectRefused("device,interface,in,out\na,Gi0/2,1,1\n", "in:2.*\"Gi0/2\" of \"a\" is on no link");
  expectRefused("link,source,target,load\none,a,c,1\n", "in:2.*leads to \"b\"");
  expectRefused("link,load\none,1\none,2\n", "in:3.*another reading");
  expectRefused("link,load\none,-1\n", "in:2.*no load");
  expectRefused("link,load\none,45%\n", "in:2");
  expectRefused("link,load\none,#N/A\n", "in:2");
  expectRefused("link,load\none,4000000\n", "in:2.*400 times the capacity");
  for (const char* header : {"load (GB)", "Out (MByte)", "outBps", "ifOutOctets_delta", "rate(ifHCOutOctets[5m])*8"})
    expectRefused(fmt::format("link,{}\none,4\n", header), "no rate");
  expectRefused("link,load,unit\none,40,%\n", "no unit of a rate");
  expectRefused("device,ifAlias,in,out\na,to-b,1,1\n", "on no link");
  expectRefused("link,in avg,in max\none,1,2\n", "--column in=HEADER");
  expectRefused("link,utilisation\none,0.4\n", "no header row for counters");
  expectRefused("link,load\none,\n", "no readings");
}

TEST_F(CounterFiles, ShareTheirOptionsWithTheNetworksFile) {
  const MeasuredNetwork measured = readMeasuredNetwork(
      file("links.csv", "source,target,port a,size\na,b,e1,10\n"), file("loads.csv", "box,port,used\na,e1,4\n"),
      {.columns = {{"capacity", "size"}, {"source", "box"}, {"load", "used"}}});
  EXPECT_EQ(measured.counters.all.at(0).loads.at(0), 4);
  EXPECT_EQ(measured.network.inputOptions().columns, (std::map<std::string, std::string>{{"capacity", "size"}}));
}

TEST_F(CounterFiles, GiveAnEstimateWhoseFilesReadBack) {
  const Network prior = readNetwork(file("prior.json", R"({"periods": ["8:00", "9:00", "10:00"], "links": [
    {"id": "ab", "source": "@a", "target": "b", "capacity": 10, "tags": ["x, y"], "down": ["9:00", "10:00"]},
    {"id": "ac", "source": "@a", "target": "c", "capacity": 10}, {"id": "cb", "source": "c", "target": "b", "capacity": 10}],
    "commodities": [{"id": "p", "source": "@a", "target": "b", "demand": 1, "max_delay": 5, "weight": 2},
      {"id": "q", "source": "@a", "target": "b", "demand": 1, "max_hops": 3, "avoid": ["x, y"],
       "policy": [{"node": "c"}, {"node": "b"}]}]})"));
  const Counters read = readCounters(file("in", "time,link,load\n08:00,ab,3\n08:00,ac,4\n09:00,ac,6\n"), prior);
  const Estimate found = estimate(prior, read, {.failures = {FailureKind::Links}});
  EXPECT_NEAR(found.network.periodDemands(1)[0], 4, 1e-3);
  EXPECT_NEAR(found.network.periodDemands(1)[1], 3, 1e-3);
  writeEstimate(found, folder / "traffic.csv");
  writeNetwork(found.network, folder / "applied.json");
  const Network again = readNetwork(folder / "applied.json", {.traffic = folder / "traffic.csv"});
  EXPECT_EQ(serialize(applyOptions(again, {})), serialize(applyOptions(found.network, {})));

  writeEstimate(found, folder / "first.json");
  const EstimateFile reread = readEstimate(folder / "first.json", prior);
  writeEstimate(reread.estimate, folder / "second.json");
  EXPECT_EQ(contentOf(folder / "first.json"), contentOf(folder / "second.json"));
  EXPECT_TRUE(verifyEstimate(reread, &read).accepted);
  EXPECT_FALSE(verifyEstimate(readEstimate(folder / "first.json", network)).accepted);
}

TEST_F(CounterFiles, AnEstimateOfVersion1StillOpens) {
  const EstimateVerdict verdict =
      verifyEstimate(readEstimate(kSamples / "estimate-v1.json", readNetwork(kSamples / "three-ways-v1.json")));
  EXPECT_TRUE(verdict.accepted);
  EXPECT_NEAR(verdict.worstAtMost.value(), 12 * 1.03 / 2, 1e-6);
}

}  // namespace
}  // namespace cglad::test
