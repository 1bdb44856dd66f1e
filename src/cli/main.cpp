// The program: a thin client of the public interface.
#include <iostream>
#include <typeinfo>

#include "arguments.hpp"
#include "console.hpp"
#include "system.hpp"

int main(int argc, char** argv) {
  using namespace geograph::cli;
  std::ios::sync_with_stdio(false);
  try {
    const Arguments arguments = parse_arguments(start_process(argc, argv));
    const ExitCode code = arguments.command != nullptr ? arguments.command(arguments) : done;
    if (std::cout.flush()) return code;
    say("error", "standard output cannot be written");
  } catch (const UsageError& error) {
    say("error", error.what());
    std::cerr << "See geograph --help, or geograph COMMAND --help.\n";
    return bad_usage;
  } catch (const std::bad_alloc& error) {
    // The library's readers throw a kind of their own, whose message names the file.
    const bool is_bare = typeid(error) == typeid(std::bad_alloc);
    say("error",
        is_bare ? "out of memory. Use a machine with more, or smaller files" : error.what());
  } catch (const std::exception& error) {
    say("error", error.what());
  }
  return bad_input;
}
