#pragma once

#include <optional>
#include <string_view>

#include "io/import/cell_values.h"
#include "io/import/policy_text.h"
#include "io/units/quantity.h"

// The keys that imported files can hold, and what people call them. Tables and graph formats read the same list.
namespace cglad::io {

/// Something that a column or an attribute may hold. Names are in lower case without separators, divided by spaces.
struct Field {
  std::string_view key;  ///< As `--column` and messages name it.
  /// In order of preference, the key's own first.
  std::string_view names;
  /// Names that often mean something else. They count only where none of `names` is there and some value fits.
  std::string_view looseNames;
  std::optional<Dimension> dimension;  ///< Absent for text.
  bool isRequired = false;
  /// For text: whether a value is one that the field can hold. Null if any is.
  bool (*fits)(std::string_view) = nullptr;
  /// What `fits` asks, for a refusal. Set for the keys that files often have with another meaning.
  std::string_view mustBe;
  /// Whether it is a limit, so that a dash says that none is stated.
  bool isLimit = false;

  [[nodiscard]] constexpr bool hasRule() const { return !mustBe.empty(); }
};

/// Whether a word such as Gephi's `Undirected` says that a link leads both ways. Absent if it says nothing of that.
std::optional<bool> saysTwoWay(std::string_view word);
inline bool isDirectionWord(std::string_view word) { return saysTwoWay(word).has_value(); }
inline bool isBoolean(std::string_view word) { return findBoolean(word).has_value(); }

namespace field {

// The loose names of the two ends are those with no direction in them. `matchHeader` also knows longer ones by their
// words.
inline constexpr Field kSource{
    .key = "source",
    .names =
        "source from src origin sourcenode fromnode srcnode sourceid sourcesite fromsite sourcerouter fromrouter "
        "nodeobjectname",
    .looseNames =
        "nodea node1 anode aend enda end1 sitea site1 asite sidea side1 aside endpointa endpoint1 routera router1 "
        "devicea device1 locationa location1 alocation aloc popa pop1 terminationa aendsite aendnode switcha switch1 "
        "hosta host1 citya city1 stationa station1 pointa point1 vertex1",
    .isRequired = true};
inline constexpr Field kTarget{
    .key = "target",
    .names =
        "target to dst dest destination targetnode tonode dstnode destinationnode targetid destnode targetsite tosite "
        "destinationsite targetrouter torouter destinationrouter remotenodeobjectname",
    .looseNames =
        "nodeb nodez node2 bnode znode bend zend endb endz end2 siteb sitez site2 bsite zsite sideb sidez side2 bside "
        "zside endpointb endpointz endpoint2 routerb routerz router2 deviceb devicez device2 locationb locationz "
        "location2 blocation zlocation zloc popb popz pop2 terminationb terminationz bendsite zendsite bendnode "
        "zendnode switchb switchz switch2 hostb hostz host2 cityb cityz city2 stationb station2 pointb pointz point2 "
        "vertex2",
    .isRequired = true};

inline constexpr Field kLinkId{"id", "id linkid name link linkname"};
/// In a graph, `name` is more often an edge's description than its id.
inline constexpr Field kEdgeId{"id", "id"};
inline constexpr Field kTechnology{"technology", "technology technologies tech medium"};
inline constexpr Field kChannel{"channel", "channel wifichannel wlanchannel radiochannel rfchannel"};
inline constexpr Field kSourceRadio{"source_radio", "sourceradio srcradio fromradio localradio radioa aradio"};
inline constexpr Field kTargetRadio{"target_radio",
                                    "targetradio dstradio toradio remoteradio radiob radioz bradio zradio"};
inline constexpr Field kCapacity{
    .key = "capacity",
    .names = "capacity linkspeedraw bandwidth bw cap speed rate linkspeed linkcapacity datarate",
    .looseNames =
        "commitrate committedrate cir portspeed interfacespeed linerate linkrate bitrate linkbandwidth circuitspeed "
        "totalcapacity installedcapacity circuitcapacity portcapacity capacityab capacityaz capacityatob capacityatoz",
    .dimension = Dimension::Rate,
    .isLimit = true};
inline constexpr Field kReverseCapacity{
    "reverse_capacity",
    "reversecapacity capacityreverse revcapacity reversebandwidth reversebw reversespeed returncapacity",
    "capacityrev capacityback capacityba capacityza capacitybtoa capacityztoa", Dimension::Rate};
inline constexpr Field kDelay{
    "delay", "delay latency linkdelay",
    "linklatency onewaydelay onewaylatency propagationdelay avglatency averagelatency meanlatency avgdelay",
    Dimension::Delay};
inline constexpr Field kDistance{"dist", "dist distance",
                                 "length linklength routelength fibrelength fiberlength cablelength spanlength "
                                 "circuitlength routedistance fibredistance fiberdistance route span fibre fiber",
                                 Dimension::Length};
inline constexpr Field kOverhead{"overhead", "overhead", "", Dimension::None};
inline constexpr Field kCost{"cost", "cost", "", Dimension::None};
inline constexpr Field kBidirectional{
    .key = "bidirectional", .names = "bidirectional bidir undirected twoway", .fits = isBoolean};
inline constexpr Field kDirected{
    .key = "directed", .looseNames = "directed isdirected oneway unidirectional", .fits = isBoolean};
inline constexpr Field kDirection{
    .key = "direction", .looseNames = "direction directionality directed type edgetype", .fits = isDirectionWord};
inline constexpr Field kReverse{"reverse", "", "reverse reverseid reverselink"};
inline constexpr Field kCircuit{"circuit", "", "circuitid circuit"};
inline constexpr Field kMetric{
    .key = "metric",
    .names =
        "metric igpmetric isismetric ospfmetric linkmetric routingmetric igpcost ospfcost isiscost igpweight "
        "metricab metricaz metricatob metricatoz metrica forwardmetric metricforward",
    .dimension = Dimension::None,
    .fits = fitsMetric,
    .mustBe = "a number above 0"};
inline constexpr Field kReverseMetric{
    .key = "reverse_metric",
    .names =
        "reversemetric metricreverse revmetric metricrev returnmetric metricback metricba metricza metricbtoa "
        "metricztoa metricb metricz reverseigpmetric reverseisismetric reverseospfcost",
    .dimension = Dimension::None,
    .fits = fitsMetric,
    .mustBe = kMetric.mustBe};
inline constexpr Field kDown{.key = "down", .names = "down", .fits = fitsNames, .mustBe = "a list of periods"};
inline constexpr Field kSourcePort{
    "source_port",
    "sourceport sourceinterface srcport srcinterface fromport frominterface localport localportname localinterface "
    "localifname localintf localif porta aport aendport interfacea ainterface ifname interface port localportid"};
inline constexpr Field kTargetPort{
    "target_port",
    "targetport targetinterface dstport dstinterface destinationport toport tointerface remoteport remoteportname "
    "remoteinterface remoteifname remoteintf remoteif neighborport neighbourport neighborinterface neighbourinterface "
    "neighborportid portb portz bport zport bendport zendport interfaceb interfacez binterface zinterface "
    "remoteportid"};
inline constexpr Field kRisks{
    .key = "risks",
    .names = "risks srlg srlgs srlgid srlgids sharedrisk sharedriskgroup sharedrisklinkgroup riskgroup",
    .looseNames = "risk duct conduit",
    .fits = fitsNames,
    .mustBe = "a list of names"};
inline constexpr Field kTags{.key = "tags",
                             .names = "tags tag affinity affinities admingroup administrativegroup",
                             .fits = fitsNames,
                             .mustBe = "a list of names"};
inline constexpr Field kUpgrades{.key = "upgrades",
                                 .names = "upgrades",
                                 .looseNames = "upgrade module",
                                 .fits = fitsModules,
                                 .mustBe = "a list of CAPACITY:COST, as in 100:8; 400:20"};
inline constexpr Field kMaxUpgrades{.key = "max_upgrades",
                                    .names = "maxupgrades maxmodules maximumupgrades",
                                    .fits = fitsLimit,
                                    .mustBe = "a whole number, or \"no limit\""};
inline constexpr std::string_view kAnAddress = "an IP address";
inline constexpr std::string_view kALabel = "an MPLS label, from 16 to 1048575";
inline constexpr Field kSourceAddress{
    .key = "source_address",
    .names =
        "sourceaddress sourceaddr sourceip sourceipaddress srcaddress srcaddr srcip fromaddress fromip localaddress "
        "localaddr localip localipaddress addressa ipa aip aendip",
    .fits = fitsAddress,
    .mustBe = kAnAddress};
inline constexpr Field kTargetAddress{
    .key = "target_address",
    .names =
        "targetaddress targetaddr targetip targetipaddress dstaddress dstaddr dstip destip destinationaddress "
        "destinationip toaddress toip remoteaddress remoteaddr remoteip remoteipaddress neighborip neighbourip peerip "
        "nexthop addressb addressz ipb ipz bip bendip zendip",
    .fits = fitsAddress,
    .mustBe = kAnAddress};
inline constexpr Field kLinkSid{
    .key = "sid", .names = "sid adjsid adjacencysid adjlabel adjacencylabel", .fits = fitsLabel, .mustBe = kALabel};

inline constexpr Field kCommodityId{"id", "id name commodity"};
inline constexpr Field kDemand{"demand", "demand bandwidth bw traffic rate volume datarate", "", Dimension::Rate};
inline constexpr Field kMaxDelay{
    .key = "max_delay",
    .names = "maxdelay maxlatency maximumdelay maximumlatency delaybound delaylimit latency delay",
    .dimension = Dimension::Delay,
    .isLimit = true};
inline constexpr Field kWeight{"weight", "weight", "", Dimension::None};
inline constexpr Field kTime{"time", "time timestamp period hour datetime timeofday timeslot"};
inline constexpr Field kMaxHops{.key = "max_hops",
                                .names = "maxhops hoplimit maximumhops maxhopcount",
                                .fits = fitsHopLimit,
                                .mustBe = "a whole number above 0, or \"no limit\""};
inline constexpr Field kAvoid{
    .key = "avoid", .names = "avoid exclude exclusion excludeany", .fits = fitsNames, .mustBe = "a list of names"};
inline constexpr Field kPolicy{.key = "policy",
                               .looseNames = "policy",
                               .fits = fitsPolicy,
                               .mustBe = R"(a list of segments, as in [{"node": "den"}, {"node": "chi"}])"};

inline constexpr Field kTechnologyId{.key = "id", .names = "id technology tech name medium", .isRequired = true};

inline constexpr Field kNodeId{
    .key = "id",
    .names = "id nodeid siteid sitecode node nodename site sitename router device name hostname code",
    .looseNames = "city location pop",
    .isRequired = true};
inline constexpr Field kLabel{"label", "label name hostname"};
inline constexpr Field kTransit{.key = "transit", .names = "transit", .fits = isBoolean};
inline constexpr Field kMembers{.key = "members", .names = "members", .fits = fitsNames, .mustBe = "a list of nodes"};
inline constexpr Field kHears{.key = "hears", .names = "hears", .fits = fitsNames, .mustBe = kMembers.mustBe};
inline constexpr Field kLatitude{"lat", "lat latitude", "", Dimension::None};
inline constexpr Field kLongitude{"lon", "lon longitude lng", "long", Dimension::None};
inline constexpr Field kAddress{.key = "address",
                                .names = "address loopback loopbackaddress loopbackip ipaddress ip routerid",
                                .fits = fitsAddress,
                                .mustBe = kAnAddress};
inline constexpr Field kNodeSid{.key = "sid", .names = "sid nodesid prefixsid", .fits = fitsLabel, .mustBe = kALabel};
inline constexpr Field kMaxSegments{.key = "max_segments",
                                    .names = "maxsegments msd maxsiddepth maximumsiddepth nodemsd",
                                    .fits = fitsLimit,
                                    .mustBe = "a whole number, or \"no limit\""};

}  // namespace field

/// The keys of `--column` that only a table of counters has.
inline constexpr std::string_view kCounterKeys = "link interface load in out";

/// Refuses a key of `--column` that no field has.
void checkColumnKey(std::string_view key);

}  // namespace cglad::io
