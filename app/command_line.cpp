#include "command_line.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <exception>
#include <new>

#include "cglad/error.h"
#include "cglad/io.h"
#include "cglad/version.h"
#include "command.h"
#include "console.h"
#include "interrupt.h"

namespace cglad::app {
namespace {

std::vector<Command> allCommands() {
  return {estimateCommand(), simulateCommand(), tuneCommand(),    solveCommand(),    failuresCommand(), exportCommand(),
          upgradeCommand(),  verifyCommand(),   convertCommand(), generateCommand(), compareCommand()};
}

constexpr std::string_view kFooter = R"(Examples:
  cglad solve examples/home.json
  cglad simulate examples/carrier.json --fail links
  cglad tune examples/carrier.json --max-changes 5
  cglad solve examples/backbone.json --objective congestion -o report.html
  cglad upgrade examples/carrier.json --scale-demands 1.5 --survive links
  cglad solve --help

Exit codes:
  0  done                          3  infeasible or unbounded
  1  the solution is rejected      4  stopped by the time limit or Ctrl-C
  2  bad input or usage            5  another failure, such as no memory or a full disk)";

void declare(CLI::App& parser, const Option& option) {
  const auto set = [&option](const std::string& text) {
    try {
      option.set(text);
    } catch (const InputError& error) {
      if (std::string_view(error.what()).find(option.name + " ") != std::string_view::npos) throw;
      throw InputError(fmt::format("{}: {}", option.name, error.what()));
    }
  };
  const bool positional = !option.name.starts_with('-');
  CLI::Option* declared = nullptr;
  if (option.placeholder.empty() && !positional) {
    declared = parser.add_flag_callback(option.name, [set] { set(""); }, option.help);
  } else {
    declared = parser.add_option(option.name, CLI::callback_t(), option.help)->each(set)->type_name(option.placeholder);
  }
  if (option.repeatable) declared->take_all();
  if (option.repeatable && positional) declared->expected(1, -1)->allow_extra_args();
  declared->required(option.required)->group(option.group);
}

void declare(CLI::App& program, const Command& command) {
  CLI::App* parser = program.add_subcommand(command.name, command.purpose)->group("Commands");
  for (const Option& option : command.options) declare(*parser, option);
}

/// The command on the command line, or null if it names none.
const Command* chosenCommand(const CLI::App& program, const std::vector<Command>& commands) {
  const auto chosen = program.get_subcommands();
  return chosen.empty() ? nullptr : &*std::ranges::find(commands, chosen.front()->get_name(), &Command::name);
}

/// The examples and exit codes are not given to CLI11 as a footer, because from 2.5 on it reflows footers as prose.
std::string help(const CLI::App& program, const Command* command) {
  std::string text = program.help();
  text.erase(text.find_last_not_of(" \n") + 1);
  if (command == nullptr) return fmt::format("{}\n\n{}\n", text, kFooter);
  return fmt::format("{}\n\nExamples:\n  {}\n", text, fmt::join(command->examples, "\n  "));
}

InputError usageError(const CLI::App& program, const CLI::ParseError& error, const std::vector<Command>& commands) {
  if (const Command* command = chosenCommand(program, commands)) {
    return InputError(fmt::format("{}; see cglad {} --help", error.what(), command->name));
  }
  std::vector<std::string_view> names(commands.size());
  std::ranges::transform(commands, names.begin(), [](const Command& one) { return std::string_view(one.name); });
  const std::vector<std::string> words = program.remaining();
  return InputError(fmt::format("{}; start with one of {}, or see cglad --help",
                                words.empty() ? "no command" : fmt::format("unknown command \"{}\"", words.front()),
                                fmt::join(names, ", ")));
}

ExitCode parseAndRun(int argc, char** argv) {
  const std::vector<Command> commands = allCommands();
  CLI::App program("Provably optimal, delay-bounded routing in networks whose links share capacity.", "cglad");
  program.set_version_flag("--version", fmt::format("cglad {}", kVersion));
  program.require_subcommand(1);
  program.get_formatter()->label("SUBCOMMAND", "COMMAND");
  for (const Command& command : commands) declare(program, command);
  try {
    program.parse(argc, argv);
  } catch (const CLI::CallForHelp&) {
    print(help(program, chosenCommand(program, commands)));
    return ExitCode::Success;
  } catch (const CLI::CallForVersion& version) {
    printLine(version.what());
    return ExitCode::Success;
  } catch (const CLI::ParseError& error) {
    throw usageError(program, error, commands);
  }
  return chosenCommand(program, commands)->run();
}

/// Reports the exception in flight.
ExitCode reportFailure() {
  try {
    if (const std::exception_ptr failure = std::current_exception()) std::rethrow_exception(failure);
    printError("an internal failure");
  } catch (const InputError& error) {
    printError(error.what());
    return ExitCode::BadInput;
  } catch (const SearchStopped& stopped) {
    printError(stopped.what());
    return ExitCode::Stopped;
  } catch (const std::bad_alloc&) {
    printOutOfMemory();
  } catch (const std::exception& error) {
    printError(error.what());
  } catch (...) {
    printError("an unknown failure in a library");
  }
  return ExitCode::Failure;
}

}  // namespace

int runCommandLine(int argc, char** argv) {
  // A closed pipe or a limit on file size then shows as a failed write, which is handled, and not as a sudden death.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  tidyUpOnSignals();
  // Short of memory, the thread library throws on threads where nobody can catch.
  std::set_terminate([] {
    removeUnfinishedFiles();
    std::_Exit(static_cast<int>(reportFailure()));
  });
  try {
    return static_cast<int>(parseAndRun(argc, argv));
  } catch (...) {
    return static_cast<int>(reportFailure());
  }
}

}  // namespace cglad::app
