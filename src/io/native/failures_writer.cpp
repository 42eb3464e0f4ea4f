#include <string>

#include "io/native/native.h"

namespace cglad {
namespace io {
namespace {

JsonName periodOf(const FailureStudy& study, const Failure& failure) {
  return study.periods.empty() ? JsonName{} : JsonName{study.periods[failure.period]};
}

void writeFailure(Output& out, const FailureStudy& study, const Failure& failure) {
  const Solution& intact = study.intact;
  out << "{\"failed\": " << JsonString{failure.failed} << ", \"kind\": " << JsonString{toString(failure.kind)}
      << ", \"period\": " << periodOf(study, failure) << ", \"status\": " << JsonString{toString(failure.status)}
      << ", \"objective\": " << JsonString{toString(intact.objective)} << ", \"alpha\": " << JsonNumber{intact.alpha}
      << ", \"method\": " << JsonString{toString(intact.method)} << ", \"value\": " << JsonNumber{failure.value}
      << ", \"bound\": " << JsonNumber{failure.bound} << ", \"gap\": " << JsonNumber{failure.gap}
      << ", \"seconds\": " << JsonNumber{failure.seconds} << ", \"harm\": " << JsonNumber{failure.harm}
      << ", \"proved_by_intact\": " << (failure.provedByIntact ? "true" : "false")
      << ", \"cut_off_flow\": " << JsonNumber{failure.cutOffFlow} << ", \"cut_off\": ";
  const auto writeId = [&](CommodityIndex c) { out << JsonString{intact.network.commodityId(c)}; };
  writeList(out, failure.cutOff, writeId);
  writeList(out << ", \"late_flow\": " << JsonNumber{failure.lateFlow} << ", \"late\": ", failure.late, writeId);
  if (intact.objective == Objective::Fair) {
    out << ", \"weight_lost\": " << JsonNumber{failure.weightLost}
        << ", \"lowest_share\": " << JsonNumber{failure.lowestShare};
  }
  writeRouterLimits(out, intact);
  out << '}';
}

}  // namespace

void writeFailuresJsonLines(Output& out, const FailureStudy& study) {
  for (const Failure& failure : study.failures) {
    writeFailure(out, study, failure);
    out << '\n';
  }
}

void writeFailuresCsv(Output& out, const FailureStudy& study) {
  out << kCsvMark
      << "failed,status,value,bound,gap,harm,cut_off,cut_off_flow,seconds,kind,period,late,late_flow,weight_lost,"
         "lowest_share\n";
  for (const Failure& failure : study.failures) {
    out << CsvText{failure.failed} << ',' << toString(failure.status);
    for (const auto& number : {failure.value, failure.bound, failure.gap, failure.harm})
      out << ',' << CsvNumber{number};
    out << ',' << failure.cutOff.size() << ',' << failure.cutOffFlow << ',' << failure.seconds << ','
        << toString(failure.kind) << ',' << CsvText{periodOf(study, failure).text.value_or("")} << ','
        << failure.late.size() << ',' << failure.lateFlow << ',' << CsvNumber{failure.weightLost} << ','
        << CsvNumber{failure.lowestShare} << '\n';
  }
}

}  // namespace io

std::string toJsonLine(const FailureStudy& study, const Failure& failure) {
  return io::Output::toString([&](io::Output& out) { io::writeFailure(out, study, failure); });
}

}  // namespace cglad
