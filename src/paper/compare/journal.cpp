#include "paper/compare/journal.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cerrno>
#include <sstream>
#include <system_error>
#include <utility>

#include "base/text.h"
#include "cglad/version.h"

namespace cglad::study {
namespace {

/// Stands for an absent value or bound, which are never negative.
constexpr double kAbsent = -1;

std::string toWord(const Journal::Key& key) {
  return fmt::format("{:016x}/{}/{}/{}", key.network, toString(key.method), key.threads, kVersion);
}

/// The line ends in a full stop, so that one cut short shows.
std::string toLine(const std::string& key, const Run& run) {
  return fmt::format("{} {} {} {} {} {} {} {} {:d} {} {} {} {} .\n", key, toString(run.status), run.timeLimit,
                     run.value.value_or(kAbsent), run.bound.value_or(kAbsent), run.seconds, run.processorSeconds,
                     run.rounds, run.verified, run.routes, run.lateRoutes, run.delayShares.size(),
                     fmt::join(run.delayShares, " "));
}

std::optional<std::pair<std::string, Run>> parseLine(const std::string& line) {
  std::istringstream words(line);
  words.imbue(std::locale::classic());
  std::string key;
  std::string status;
  std::string end;
  Run run;
  double value = 0;
  double bound = 0;
  std::size_t shares = 0;
  words >> key >> status >> run.timeLimit >> value >> bound >> run.seconds >> run.processorSeconds >> run.rounds >>
      run.verified >> run.routes >> run.lateRoutes >> shares;
  while (words && run.delayShares.size() < shares) words >> run.delayShares.emplace_back();
  if (!(words >> end) || end != ".") return std::nullopt;
  try {
    run.status = parseStatus(status);
  } catch (const InputError&) {
    return std::nullopt;
  }
  if (value >= 0) run.value = value;
  if (bound >= 0) run.bound = bound;
  if (run.solved() && !run.value) return std::nullopt;
  return std::pair(key, run);
}

std::string cannotSave(const std::filesystem::path& path) {
  return fmt::format("{}: cannot save results: {}", printable(path.string()), std::generic_category().message(errno));
}

}  // namespace

Journal::Journal(std::filesystem::path path, const WarningHandler& warn) : path_(std::move(path)) {
  std::size_t damaged = 0;
  bool lineIsOpen = false;
  std::ifstream saved(path_);
  for (std::string line; std::getline(saved, line); lineIsOpen = saved.eof()) {
    if (auto entry = parseLine(line)) {
      runs_.insert(std::move(*entry));
    } else {
      ++damaged;
    }
  }
  if (damaged > 0 && warn) {
    warn(fmt::format("{}: passed over {}", printable(path_.string()),
                     counted(damaged, "damaged line", "damaged lines")));
  }
  file_.open(path_, std::ios::app);
  if (!file_) throw InputError(cannotSave(path_) + "; choose another folder");
  if (lineIsOpen) file_ << '\n';
}

std::optional<Run> Journal::find(const Key& key, double timeLimit) const {
  std::optional<Run> stopped;
  for (auto [entry, end] = runs_.equal_range(toWord(key)); entry != end; ++entry) {
    const Run& run = entry->second;
    if (run.status != Status::Stopped && (run.seconds <= timeLimit || run.timeLimit <= timeLimit)) return run;
    if (run.status == Status::Stopped && run.timeLimit >= timeLimit) stopped = run;
  }
  return stopped;
}

void Journal::add(const Key& key, const Run& run) {
  const auto entry = runs_.emplace(toWord(key), run);
  if (!(file_ << toLine(entry->first, run) << std::flush)) throw Error(cannotSave(path_));
}

}  // namespace cglad::study
